package io.github.camelserial.gcu.sim;

import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Where characters go. The manual gives no font, so every character is six pixels wide: five and a gap. */
final class Font {
    static final int WIDTH = 6;

    /** Running text moves by a character in this time, and is followed by this gap. */
    private static final int SCROLL_MILLIS = 250;

    private static final String SCROLL_GAP = "   ";

    private Font() {}

    /** The characters that the field can show whole on a sign of that width. */
    static int capacity(Field field, int width) {
        return Math.max(0, Math.min(field.to(), width - 1) - field.from() + 1) / WIDTH;
    }

    /** The visible part of a field at that time. Text that does not fit starts at the left. */
    static PlacedText place(Field field, int line, int width, long millis) {
        int capacity = capacity(field, width);
        RichText text = (field.align() == Align.SCROLL ? scrolled(field.text(), capacity, millis) : field.text())
                .limit(capacity);
        boolean overflows = field.text().plain().length() > capacity;
        int spare = overflows
                ? 0
                : Math.min(field.to(), width - 1)
                        - field.from()
                        + 1
                        - text.plain().length() * WIDTH;
        int indent = switch (field.align()) {
            case LEFT, SCROLL -> 0;
            case RIGHT -> spare;
            case CENTER -> spare / 2;
        };
        return new PlacedText(line, field.from() + indent, text);
    }

    /** The texts as characters on a grid, a string for each line, without spaces at the end. */
    static List<String> print(List<PlacedText> texts, int lines, int width) {
        List<StringBuilder> rows = Stream.generate(() -> new StringBuilder(" ".repeat(width / WIDTH + 1)))
                .limit(lines)
                .toList();
        for (PlacedText text : texts) {
            String plain = text.text().plain();
            if (!plain.isEmpty()) {
                int start = (text.column() + WIDTH / 2) / WIDTH;
                rows.get(text.line()).replace(start, start + plain.length(), plain);
            }
        }
        return rows.stream().map(row -> row.toString().stripTrailing()).toList();
    }

    private static RichText scrolled(RichText text, int capacity, long millis) {
        List<Span> characters = new ArrayList<>();
        text.spans()
                .forEach(
                        span -> span.text().chars().forEach(c -> characters.add(span.withText(Character.toString(c)))));
        int gap = Math.max(SCROLL_GAP.length(), capacity - characters.size());
        characters.addAll(Collections.nCopies(gap, Span.plain(" ")));
        Collections.rotate(characters, (int) -(millis / SCROLL_MILLIS % characters.size()));
        return new RichText(characters);
    }
}
