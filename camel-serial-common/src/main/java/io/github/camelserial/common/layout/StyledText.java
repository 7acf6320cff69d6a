package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * Text in which each character has a look, such as blinking. What a look's number means is up to the device.
 *
 * @param text the characters
 * @param looks for each {@code char} of the text, {@code '0'} plus its look; empty if all are 0
 */
@Internal
public record StyledText(String text, String looks) implements JsonValue {

    public static final StyledText EMPTY = of("");

    private static final char PLAIN = '0';

    public StyledText {
        if (!looks.isEmpty()) {
            Check.range("the number of looks", looks.length(), text.length(), text.length());
            looks = looks.chars().allMatch(look -> look == PLAIN) ? "" : looks;
        }
    }

    public static StyledText of(String text) {
        return new StyledText(text, "");
    }

    public static StyledText of(String text, int look) {
        return new StyledText(
                text, look == 0 ? "" : Character.toString(PLAIN + look).repeat(text.length()));
    }

    public static StyledText join(List<StyledText> parts) {
        StringBuilder text = new StringBuilder();
        StringBuilder looks = new StringBuilder();
        boolean plain = parts.stream().allMatch(part -> part.looks.isEmpty());
        for (StyledText part : parts) {
            text.append(part.text);
            looks.append(
                    plain || !part.looks.isEmpty()
                            ? part.looks
                            : String.valueOf(PLAIN).repeat(part.length()));
        }
        return new StyledText(text.toString(), looks.toString());
    }

    public static StyledText fromJson(String text) {
        return of(text);
    }

    public static StyledText fromJson(List<String> textAndLooks) {
        return new StyledText(
                Check.size("a text with looks", textAndLooks, 2, 2).get(0), textAndLooks.get(1));
    }

    @Override
    public Object toJson() {
        return looks.isEmpty() ? text : List.of(text, looks);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public int length() {
        return text.length();
    }

    /** That of the character at the index. */
    public int look(int index) {
        return looks.isEmpty() ? 0 : looks.charAt(index) - PLAIN;
    }

    /** The longest pieces that have one look each. */
    public List<StyledText> runs() {
        List<StyledText> runs = new ArrayList<>();
        int start = 0;
        for (int at = looks.isEmpty() ? Math.max(1, length()) : 1; at <= length(); at++) {
            if (at == length() || look(at) != look(start)) {
                runs.add(part(start, at));
                start = at;
            }
        }
        return runs;
    }

    /** The same looks with other characters. */
    public StyledText map(UnaryOperator<String> change) {
        if (looks.isEmpty()) {
            String changed = change.apply(text);
            return changed.equals(text) ? this : of(changed);
        }
        return join(runs().stream()
                .map(run -> of(change.apply(run.text), run.look(0)))
                .toList());
    }

    /** The same characters with other looks. */
    public StyledText mapLooks(IntUnaryOperator change) {
        return join(runs().stream()
                .map(run -> of(run.text, change.applyAsInt(run.look(0))))
                .toList());
    }

    StyledText part(int start, int end) {
        return new StyledText(text.substring(start, end), looks.isEmpty() ? "" : looks.substring(start, end));
    }

    /** With a range replaced by characters in the look of its first one. */
    StyledText replace(int start, int end, String other) {
        return join(List.of(part(0, start), of(other, look(start)), part(end, length())));
    }

    /** With more characters, in the look of the last one. */
    StyledText append(String more) {
        return join(List.of(this, of(more, isEmpty() ? 0 : look(length() - 1))));
    }

    StyledText strip() {
        int end = text.stripTrailing().length();
        return part(end - text.strip().length(), end);
    }

    /** The parts between the separators, without empty ones at the end. */
    public List<StyledText> split(char separator) {
        List<StyledText> parts = new ArrayList<>();
        for (int start = 0; start < length(); ) {
            int end = text.indexOf(separator, start);
            parts.add(part(start, end < 0 ? length() : end));
            start = end < 0 ? length() : end + 1;
        }
        while (!parts.isEmpty() && parts.get(parts.size() - 1).isEmpty()) {
            parts.remove(parts.size() - 1);
        }
        return parts;
    }
}
