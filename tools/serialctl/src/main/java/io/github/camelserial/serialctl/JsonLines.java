package io.github.camelserial.serialctl;

import io.github.camelserial.common.json.Json;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The values of an input that has one on each line. A value that is spread over several lines has some which are valid
 * by themselves, such as the last text of a list. Each of them is an error, so that no fragment is taken for a message.
 */
final class JsonLines {

    private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"?");

    private final InputLines input;

    /** The brackets that bad lines have left open, the innermost first. */
    private final Deque<Character> open = new ArrayDeque<>();

    private int openedOn;
    private boolean awaitsItem;

    /** A line's value. A number is kept as it was written. */
    record Value(@Nullable Object body) {}

    JsonLines(InputLines input) {
        this.input = input;
    }

    /** The next value, or null at the end. An {@link IllegalArgumentException} costs only its line. */
    @Nullable
    Value next() throws IOException {
        String line;
        try {
            line = input.next();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("line " + input.number() + ": " + e.getMessage(), e);
        }
        if (line == null) {
            return null;
        }
        if (!open.isEmpty() && (input.isIndented() || awaitsItem || line.matches("[]}].*"))) {
            follow(line);
            throw new IllegalArgumentException("line " + input.number() + " is not sent, since it is part of a value"
                    + " that began on line " + openedOn + "; --lines takes each value on one line, as jq -c writes it");
        }
        try {
            Object value = Json.parse(line, input.number());
            open.clear();
            return new Value(value instanceof Number ? line : value);
        } catch (IllegalArgumentException e) {
            openedOn = open.isEmpty() ? input.number() : openedOn;
            follow(line);
            throw e;
        }
    }

    private void follow(String line) {
        String outsideStrings = STRING.matcher(line).replaceAll("s");
        outsideStrings.chars().forEach(character -> {
            if (character == '[' || character == '{') {
                open.push((char) character);
            } else if (character == ']' || character == '}') {
                open.poll();
            }
        });
        awaitsItem = Objects.equals(open.peek(), '[') && (outsideStrings.endsWith("[") || outsideStrings.endsWith(","));
    }
}
