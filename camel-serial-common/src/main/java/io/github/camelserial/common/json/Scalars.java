package io.github.camelserial.common.json;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Converts single values. Numbers and booleans may come as strings, as they do from headers and YAML. */
final class Scalars {
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,30}(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?");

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
            return bool(name, value);
        } else if (type == Duration.class) {
            return Durations.parse(name, value.toString());
        } else if (type == LocalDateTime.class) {
            return time(name, value);
        }
        return number(name, value, type);
    }

    private static Object number(String name, Object value, Class<?> type) {
        String text = value.toString().strip();
        if (!NUMBER.matcher(text).matches()) {
            throw mismatch(name, "a number", value);
        }
        BigDecimal number = new BigDecimal(text);
        try {
            if (type == int.class || type == Integer.class) {
                return number.intValueExact();
            } else if (type == long.class || type == Long.class) {
                return number.longValueExact();
            }
        } catch (ArithmeticException e) {
            throw mismatch(name, "a whole number within its range", value);
        }
        if (type != double.class && type != Double.class) {
            throw new IllegalStateException(type + " has no JSON form");
        }
        return number.doubleValue();
    }

    private static boolean bool(String name, Object value) {
        return switch (value.toString().strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw mismatch(name, "true or false", value);
        };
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
        try {
            return LocalDateTime.from(DateTimeFormatter.ISO_DATE_TIME.parse(
                    value.toString().strip().replace(' ', 'T')));
        } catch (DateTimeException e) {
            throw mismatch(name, "a date and time such as 2026-12-20T14:35:02", value);
        }
    }

    private static IllegalArgumentException mismatch(String name, String expected, Object value) {
        return new IllegalArgumentException(name + " must be " + expected + ", but is " + Names.quote(value));
    }
}
