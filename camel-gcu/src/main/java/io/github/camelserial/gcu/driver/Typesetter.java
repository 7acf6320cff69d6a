package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Span;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a text body into what it says of a page.
 *
 * @param align of rows without columns
 * @param width of the sign in pixels
 * @param columns null for rows in one piece
 * @param unmappable for characters that code page 437 lacks
 * @param show whether a text brings its page into view
 */
@Internal
public record Typesetter(Align align, int width, @Nullable Columns columns, Unmappable unmappable, boolean show) {

    /**
     * Sets the text.
     *
     * @param line the one line that it is for, or null for the whole page
     * @param blinking the lines that blink
     */
    public PageText set(String text, int page, @Nullable Integer line, Set<Integer> blinking) {
        List<String> rows = Texts.lines(text);
        if (line != null && rows.size() > 1) {
            throw new IllegalArgumentException(
                    "the text has " + rows.size() + " rows, but line=" + line + " takes one");
        }
        Check.range("the number of rows", rows.size(), 0, 256);
        SortedMap<Integer, List<Writing>> lines = new TreeMap<>();
        int first = line == null ? 0 : line;
        if (line != null) {
            lines.put(line, List.of());
        }
        for (int i = 0; i < rows.size(); i++) {
            try {
                lines.put(first + i, row(rows.get(i), page, first + i, blinking.contains(first + i)));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("line " + (first + i) + ": " + e.getMessage(), e);
            }
        }
        return new PageText(page, lines, line == null, show);
    }

    private List<Writing> row(String row, int page, int line, boolean blink) {
        if (columns != null) {
            return columns.fill(
                    page,
                    line,
                    Stream.of(row.split("\t")).map(cell -> cell(cell, blink)).toList());
        }
        RichText text = cell(row, blink);
        if (text.isEmpty()) {
            return List.of();
        }
        int column = align == Align.RIGHT ? width - 1 : 0;
        boolean needsField = align == Align.SCROLL || column > 0xFF;
        return List.of(
                needsField
                        ? new Field(page, line, 0, width - 1, align, text)
                        : new Text(page, line, column, align, text));
    }

    private RichText cell(String text, boolean blink) {
        return RichText.of(new Span(text, blink, false, false)).fit(unmappable);
    }
}
