package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Typed;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.HexFormat;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Reads headers that stand in for options. A value of the wrong kind is an error that names the header. */
public final class Headers {
    /** A count of milliseconds below this, which is in 1973, was meant as seconds or as a time from now. */
    private static final long EARLIEST_MILLIS = 100_000_000_000L;

    /** Far more than any broker's ids have. */
    private static final int LONGEST_ID = 1024;

    private Headers() {}

    /** The header as the id of a message; null if it is absent or empty. Bytes that are no UTF-8 count as hex. */
    static @Nullable String id(Message message, String header) {
        Object value = message.getHeader(header);
        String id = value == null ? "" : value.toString();
        if (value instanceof byte[] bytes) {
            String text = new String(bytes, StandardCharsets.UTF_8);
            id = Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)
                    ? text
                    : HexFormat.of().formatHex(bytes);
        }
        Check.range("the length of " + header, id.length(), 0, LONGEST_ID);
        return id.isEmpty() ? null : id;
    }

    /** The option if the URI states it, else the header, else null. */
    public static @Nullable Integer number(@Nullable Integer option, Message message, String header) {
        if (option != null) {
            return option;
        }
        Object value = message.getHeader(header);
        return value == null ? null : Typed.whole(header, value);
    }

    /** The numbers in a header that holds a collection of them, or text such as {@code 0,3}. */
    public static Set<Integer> numbers(Message message, String header) {
        Object value = message.getHeader(header, "");
        Stream<?> items = value instanceof Collection<?> list
                ? list.stream()
                : Stream.of(value.toString().split(","));
        return items.map(String::valueOf)
                .filter(item -> !item.isBlank())
                .map(item -> Typed.whole(header, item))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The option if the URI states it, else the header as a time of more than 0, else null. */
    static @Nullable Duration time(@Nullable Duration option, Message message, String header) {
        Object value = message.getHeader(header);
        if (option != null || value == null) {
            return option;
        }
        Duration time = value instanceof Duration given
                ? given
                : UriOptions.time(header, value.toString().strip());
        if (Check.time(header, time).isZero()) {
            throw new IllegalArgumentException(header + " must be more than 0");
        }
        return time;
    }

    /** The header as an instant; null if it is absent, or 0 as in JMS. */
    @SuppressWarnings("JavaUtilDate") // Date.toInstant fails for the dates of JDBC.
    static @Nullable Instant instant(Message message, String header) {
        Object value = message.getHeader(header);
        if (value == null || value instanceof Instant) {
            return (Instant) value;
        } else if (value instanceof Date date) {
            return Instant.ofEpochMilli(date.getTime());
        } else if (value instanceof Calendar calendar) {
            return calendar.toInstant();
        }
        String text = value.toString().strip();
        String problem = header + " must be an instant with its offset, such as 2030-01-31T12:00:00+01:00, or the"
                + " milliseconds since 1970, but is " + Names.quote(text);
        try {
            if (!text.matches("\\d{1,15}")) {
                return ZonedDateTime.parse(text).toInstant();
            }
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(problem, e);
        }
        long millis = Long.parseLong(text);
        if (millis > 0 && millis < EARLIEST_MILLIS) {
            throw new IllegalArgumentException(
                    header + " counts milliseconds since 1970, not seconds or a time from now, but is " + millis);
        }
        return millis == 0 ? null : Instant.ofEpochMilli(millis);
    }
}
