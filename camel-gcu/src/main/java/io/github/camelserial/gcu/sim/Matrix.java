package io.github.camelserial.gcu.sim;

import io.github.camelserial.common.layout.Font;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The pixels of a simulated sign, and where characters go on them.
 *
 * @param width in pixels
 * @param font the manual gives none
 */
record Matrix(int width, Font font) {

    /** Five pixels and a gap. */
    static final int USUAL_CHARACTER = 6;

    /** Running text moves by a character in this time, and is followed by this gap. */
    private static final int SCROLL_MILLIS = 250;

    private static final String SCROLL_GAP = "   ";

    private static final String ORDINARY_TEXT = "Little Hill via Station Street";

    /** How many of the field's characters show whole. */
    int visible(Field field) {
        return font.fitting(field.text().plain(), room(field));
    }

    /** The visible part of a field at that time. Text that does not fit starts at the left. */
    PlacedText place(Field field, int line, long millis) {
        RichText whole = field.align() == Align.SCROLL ? scrolled(field.text(), room(field), millis) : field.text();
        RichText text = whole.limit(font.fitting(whole.plain(), room(field)));
        int spare = text.equals(whole) ? room(field) - font.width(text.plain()) : 0;
        int indent = switch (field.align()) {
            case LEFT, SCROLL -> 0;
            case RIGHT -> spare;
            case CENTER -> spare / 2;
        };
        return new PlacedText(line, field.from() + indent, text);
    }

    /** The characters of a line that {@link #print} gives, unless its texts are unusually narrow. */
    int printedWidth() {
        return width / cell();
    }

    /** The texts as characters on a grid, a string for each line, without spaces at the end. */
    List<String> print(List<PlacedText> texts, int lines) {
        List<StringBuilder> rows =
                Stream.generate(StringBuilder::new).limit(lines).toList();
        int[] ends = new int[lines];
        for (PlacedText text : texts.stream()
                .sorted(Comparator.comparingInt(PlacedText::column))
                .toList()) {
            StringBuilder row = rows.get(text.line());
            String plain = text.text().plain();
            int start = (text.column() + cell() / 2) / cell();
            int gap = text.column() - ends[text.line()];
            if (gap >= 0) {
                // Narrow letters take more of the grid than of the sign, and push the next text on.
                start = Math.max(start, row.length() + (gap < cell() ? 0 : 1));
            }
            row.append(" ".repeat(Math.max(0, start - row.length()))).replace(start, start + plain.length(), plain);
            ends[text.line()] = text.column() + font.width(plain);
        }
        return rows.stream().map(row -> row.toString().stripTrailing()).toList();
    }

    /** The pixels that one character of the grid stands for. */
    private int cell() {
        return font.width(ORDINARY_TEXT) / ORDINARY_TEXT.length();
    }

    private int room(Field field) {
        return Math.max(0, Math.min(field.to(), width - 1) - field.from() + 1);
    }

    private RichText scrolled(RichText text, int room, long millis) {
        List<Span> characters = new ArrayList<>();
        text.spans()
                .forEach(
                        span -> span.text().chars().forEach(c -> characters.add(span.withText(Character.toString(c)))));
        int gap = Math.max(SCROLL_GAP.length(), (room - font.width(text.plain())) / font.width(" "));
        characters.addAll(Collections.nCopies(gap, Span.plain(" ")));
        Collections.rotate(characters, (int) -(millis / SCROLL_MILLIS % characters.size()));
        return new RichText(characters);
    }
}
