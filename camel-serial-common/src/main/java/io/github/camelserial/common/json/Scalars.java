package io.github.camelserial.common.json;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Typed;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Map;

/** Converts single values. Numbers and booleans may come as strings, as they do from headers and YAML. */
final class Scalars {
    private Scalars() {}

    static Object convert(String name, Object value, Class<?> type) {
        if (value instanceof Map || (value instanceof Collection && type != Bytes.class)) {
            throw new IllegalArgumentException(
                    name + " must be a single value, but is " + (value instanceof Map ? "an object" : "a list"));
        } else if (type == String.class) {
            return value.toString();
        } else if (type == Bytes.class) {
            return bytes(name, value);
        } else if (type.isEnum()) {
            @SuppressWarnings("unchecked")
            Class<? extends Enum<?>> constants = (Class<? extends Enum<?>>) type;
            return Names.parse(name, constants, value.toString());
        } else if (type == boolean.class || type == Boolean.class) {
            return Typed.truth(name, value);
        } else if (type == Duration.class) {
            return Durations.parse(name, value.toString());
        } else if (type == LocalDateTime.class) {
            return time(name, value);
        }
        return number(name, value, type);
    }

    private static Object number(String name, Object value, Class<?> type) {
        BigDecimal number = Typed.number(name, value);
        if (type == int.class || type == Integer.class) {
            return Typed.whole(name, value);
        } else if (type == double.class || type == Double.class) {
            return number.doubleValue();
        } else if (type != long.class && type != Long.class) {
            throw new IllegalStateException(type + " has no JSON form");
        }
        try {
            return number.longValueExact();
        } catch (ArithmeticException e) {
            throw mismatch(name, "a whole number within its range", value);
        }
    }

    private static Bytes bytes(String name, Object value) {
        if (value instanceof Collection<?> items) {
            return Bytes.of(items.stream()
                    .mapToInt(item -> Check.u8(name, (Integer) convert(name, item == null ? "null" : item, int.class)))
                    .toArray());
        }
        return value instanceof byte[] array ? Bytes.copyOf(array) : Bytes.hex(value.toString());
    }

    /** A time with an offset gives its local part: devices have no zones. */
    private static LocalDateTime time(String name, Object value) {
        String text = Typed.plain(value);
        if (text.equalsIgnoreCase(Default.NOW)) {
            return LocalDateTime.now(ZoneId.systemDefault());
        }
        try {
            return LocalDateTime.from(DateTimeFormatter.ISO_DATE_TIME.parse(text.replace(' ', 'T')));
        } catch (DateTimeException e) {
            throw mismatch(name, "a date and time such as 2026-12-20T14:35:02", value);
        }
    }

    private static IllegalArgumentException mismatch(String name, String expected, Object value) {
        return new IllegalArgumentException(name + " must be " + expected + ", but is " + Names.quote(value));
    }
}
