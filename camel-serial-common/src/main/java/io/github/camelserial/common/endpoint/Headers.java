package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.message.Names;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Reads headers that stand in for options. A value of the wrong kind is an error that names the header. */
public final class Headers {
    private Headers() {}

    /** The option if the URI states it, else the header, else null. */
    public static @Nullable Integer number(@Nullable Integer option, Message message, String header) {
        if (option != null) {
            return option;
        }
        Object value = message.getHeader(header);
        return value == null ? null : parse(header, value.toString());
    }

    /** The numbers in a header that holds a collection of them, or text such as {@code 0,3}. */
    public static Set<Integer> numbers(Message message, String header) {
        Object value = message.getHeader(header, "");
        Stream<?> items = value instanceof Collection<?> list
                ? list.stream()
                : Stream.of(value.toString().split(","));
        return items.map(String::valueOf)
                .filter(item -> !item.isBlank())
                .map(item -> parse(header, item))
                .collect(Collectors.toUnmodifiableSet());
    }

    private static int parse(String header, String text) {
        try {
            return Integer.parseInt(text.strip());
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(header + " must be a whole number, but is " + Names.quote(text), e);
        }
    }
}
