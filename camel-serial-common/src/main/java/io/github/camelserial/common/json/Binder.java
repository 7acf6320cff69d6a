package io.github.camelserial.common.json;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Default;
import io.github.camelserial.common.message.JsonValue;
import io.github.camelserial.common.message.Names;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes records from maps. The record alone decides which types are made, and a field that is unknown, missing or of
 * the wrong kind gives an {@link IllegalArgumentException} that names it.
 */
@Internal
public final class Binder {
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            List<RecordComponent> components = List.of(type.getRecordComponents());
            Class<?>[] types = components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
            try {
                return new Shape(
                        components.stream().map(Slot::of).toList(),
                        Reflection.open(type.getDeclaredConstructor(types)));
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    private record Shape(List<Slot> slots, Constructor<?> constructor) {}

    private record Slot(String name, Type type, @Nullable String fallback, boolean required) {
        static Slot of(RecordComponent component) {
            Default fallback = component.getAnnotation(Default.class);
            // By name, so that texts can be sent in an OSGi container that lacks the annotation's bundle.
            boolean nullable = Stream.of(component.getAnnotatedType().getAnnotations())
                    .anyMatch(annotation ->
                            annotation.annotationType().getSimpleName().equals("Nullable"));
            return new Slot(
                    component.getName(),
                    component.getGenericType(),
                    fallback == null ? null : fallback.value(),
                    fallback == null && !nullable);
        }
    }

    private static final ClassValue<List<Method>> FACTORIES = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            return Stream.of(type.getMethods())
                    .filter(method -> method.getName().equals("fromJson"))
                    .sorted(Comparator.comparing(Method::toString))
                    .toList();
        }
    };

    private Binder() {}

    /** The record with these fields. */
    public static <T> T bind(Class<T> type, Map<?, ?> fields) {
        return type.cast(record("", type, fields));
    }

    /** The value for a field of that name and type. */
    public static <T> T value(String name, Object given, Class<T> type) {
        return type.cast(convert(name, given, type));
    }

    /** The names of a record's fields. */
    public static List<String> fields(Class<?> type) {
        return SHAPES.get(type).slots.stream().map(Slot::name).toList();
    }

    /** The names of the fields that have no default. */
    public static List<String> requiredFields(Class<?> type) {
        return SHAPES.get(type).slots.stream()
                .filter(Slot::required)
                .map(Slot::name)
                .toList();
    }

    private static Object record(String prefix, Class<?> type, Map<?, ?> fields) {
        Shape shape = SHAPES.get(type);
        List<String> known = fields(type);
        for (Object key : fields.keySet()) {
            if (!known.contains(String.valueOf(key))) {
                throw Names.unknown("field", prefix + key, known);
            }
        }
        List<@Nullable Object> arguments = new ArrayList<>();
        for (Slot slot : shape.slots) {
            Object given = fields.get(slot.name);
            Object value = given == null ? slot.fallback : given;
            if (value == null && slot.required) {
                throw new IllegalArgumentException("the field " + prefix + slot.name + " is missing");
            }
            arguments.add(value == null ? null : convert(prefix + slot.name, value, slot.type));
        }
        return Objects.requireNonNull(Reflection.call(() -> shape.constructor.newInstance(arguments.toArray())));
    }

    private static Object convert(String name, Object value, Type target) {
        Class<?> type = rawClass(target);
        if (type == List.class) {
            return list(name, value, ((ParameterizedType) target).getActualTypeArguments()[0]);
        } else if (type.isInstance(value)) {
            return value;
        } else if (JsonValue.class.isAssignableFrom(type)
                && !FACTORIES.get(type).isEmpty()) {
            return custom(name, value, type);
        } else if (type.isRecord() || type == Map.class) {
            if (value instanceof Map<?, ?> fields) {
                return record(name + ".", type, fields);
            }
            throw new IllegalArgumentException(
                    name + " must be an object" + (type.isRecord() ? " with " + fields(type) : ""));
        }
        return Scalars.convert(name, value, type);
    }

    private static List<Object> list(String name, Object value, Type element) {
        if (!(value instanceof Collection<?> items)) {
            throw new IllegalArgumentException(name + " must be a list");
        }
        List<Object> list = new ArrayList<>();
        for (Object item : items) {
            String itemName = name + "[" + list.size() + "]";
            if (item == null) {
                throw new IllegalArgumentException(itemName + " is null");
            }
            list.add(convert(itemName, item, element));
        }
        return List.copyOf(list);
    }

    private static Object custom(String name, Object value, Class<?> type) {
        List<Method> factories = FACTORIES.get(type);
        Method factory = factories.stream()
                .filter(method -> (method.getParameterTypes()[0] == List.class) == (value instanceof Collection))
                .filter(method -> takesObject(method.getParameterTypes()[0]) == (value instanceof Map))
                .findFirst()
                .orElse(factories.get(0));
        Object argument = convert(name, value, factory.getGenericParameterTypes()[0]);
        return Objects.requireNonNull(
                Reflection.call(() -> Reflection.open(factory).invoke(null, argument)));
    }

    private static boolean takesObject(Class<?> parameter) {
        return parameter == Map.class || parameter.isRecord();
    }

    private static Class<?> rawClass(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }
}
