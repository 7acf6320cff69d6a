package io.github.camelserial.common.port;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Secrets;
import io.github.camelserial.common.text.Typed;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The options after a port's {@code ?}. Values count as written, so that a Windows path needs no escapes. */
final class PortQuery {
    private static final Pattern AMOUNT = Pattern.compile("(\\d[\\d., ']*?) ?(\\p{L}*)");
    private static final Map<String, Long> BYTES =
            Map.of("", 1L, "b", 1L, "kb", 1L << 10, "mb", 1L << 20, "gb", 1L << 30);
    /** A bare number is milliseconds, as everywhere in Camel. */
    private static final Map<String, Long> MICROS =
            Map.of("us", 1L, "", 1000L, "ms", 1000L, "s", 1_000_000L, "m", 60_000_000L);

    private final Map<String, String> values = new HashMap<>();

    PortQuery(String query, List<String> known) {
        for (String option : query.split("&")) {
            if (option.isBlank()) {
                continue;
            }
            String[] parts = option.split("=", 2);
            String name = parts[0].strip();
            if (!known.contains(name)) {
                // With another sign in place of the equals sign, the name would bring its value along.
                throw Names.unknown("port option", name.replaceFirst("(?s)([:\\s]).+", "$1***"), known);
            }
            if (parts.length < 2 || parts[1].isBlank()) {
                throw new IllegalArgumentException("the option " + name + " has no value");
            }
            if (values.put(name, parts[1].strip()) != null) {
                throw new IllegalArgumentException("the option " + name + " is given twice");
            }
        }
    }

    /** Fails if any of these options is given. */
    void refuse(List<String> names, String reason) {
        for (String name : names) {
            if (values.containsKey(name)) {
                throw new IllegalArgumentException("the option " + name + " " + reason);
            }
        }
    }

    @Nullable
    String text(String name) {
        return values.get(name);
    }

    @Nullable
    Boolean flag(String name) {
        String value = values.get(name);
        return value == null ? null : Typed.truth(name, Secrets.mask(value));
    }

    @Nullable
    Integer number(String name) {
        if (!values.containsKey(name)) {
            return null;
        }
        return (int) amount(name, Map.of("", 1L), 1, 999_999_999, "a whole number from 1 to 999999999");
    }

    /** The bytes, or none if the option is not given. */
    Bytes hex(String name) {
        try {
            return values.containsKey(name) ? Bytes.hex(values.get(name)) : Bytes.EMPTY;
        } catch (IllegalArgumentException e) {
            throw wrong(name, "bytes in hex, such as 00a1ff");
        }
    }

    long size(String name, long otherwise) {
        return values.containsKey(name)
                ? amount(name, BYTES, 1024, Long.MAX_VALUE, "a size of at least 1KB, such as 10MB")
                : otherwise;
    }

    Duration time(String name, Duration otherwise, Duration min, Duration max) {
        if (!values.containsKey(name)) {
            return otherwise;
        }
        String expected = "a time from " + min.toMillis() + "ms to " + max.toMillis() + "ms, in us, ms, s or m";
        return Duration.of(
                amount(name, MICROS, min.toMillis() * 1000, max.toMillis() * 1000, expected), ChronoUnit.MICROS);
    }

    @Nullable
    Path path(String name) {
        String value = values.get(name);
        try {
            return value == null ? null : Path.of(value);
        } catch (InvalidPathException e) {
            throw wrong(name, "a file path (" + e.getReason() + ")");
        }
    }

    /** The name in {@code #name} or {@code #bean:name}. */
    @Nullable
    String bean(String name) {
        String value = values.get(name);
        if (value == null) {
            return null;
        }
        String bean = value.replaceFirst("^#(bean:)?", "");
        if (bean.isEmpty() || bean.equals(value)) {
            throw wrong(name, "a reference to a bean, such as #tls");
        }
        return bean;
    }

    private long amount(String name, Map<String, Long> units, long min, long max, String expected) {
        Matcher parts = AMOUNT.matcher(Typed.plain(values.getOrDefault(name, "")));
        Long unit = parts.matches() ? units.get(parts.group(2).toLowerCase(Locale.ROOT)) : null;
        BigDecimal number = unit == null ? null : Typed.findNumber(name, parts.group(1));
        double exact = unit == null || number == null
                ? -1
                : number.multiply(BigDecimal.valueOf(unit)).doubleValue();
        long amount = exact == Math.rint(exact) ? (long) exact : -1;
        if (amount < min || amount > max) {
            throw wrong(name, expected);
        }
        return amount;
    }

    private IllegalArgumentException wrong(String name, String expected) {
        return new IllegalArgumentException(
                name + " must be " + expected + ", but is " + Secrets.quote(values.getOrDefault(name, "")));
    }
}
