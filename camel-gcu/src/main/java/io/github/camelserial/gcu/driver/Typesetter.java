package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Span;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns a text body into what it says of a page.
 *
 * @param align of rows without columns
 * @param width of the sign in pixels
 * @param columns null for rows in one piece
 * @param characters those that the sign has
 * @param unmappable for the others
 */
@Internal
public record Typesetter(
        Align align, int width, @Nullable Columns columns, CharacterTable characters, Unmappable unmappable) {

    /**
     * Sets the text.
     *
     * @param line the one line that it is for, or null for the whole page
     * @param blinking the lines that blink
     */
    public TextBlock<GcuCommand> set(RichText text, int page, @Nullable Integer line, Set<Integer> blinking) {
        Check.range("page", page, 0, Telegrams.PAGES - 1);
        int first = line == null ? 0 : Check.u8("line", line);
        List<RichText> rows = split(text, "\n");
        if (line != null && rows.size() > 1) {
            throw new IllegalArgumentException(
                    "the text has " + rows.size() + " rows, but line=" + line + " takes one");
        }
        Check.range("the number of rows", rows.size(), 0, 256);
        SortedMap<Integer, Content<GcuCommand>> lines = new TreeMap<>();
        if (line != null) {
            lines.put(line, Content.blank());
        }
        for (int i = 0; i < rows.size(); i++) {
            try {
                List<Writing> row = row(blinking.contains(first + i) ? blinking(rows.get(i)) : rows.get(i));
                if (!row.isEmpty()) {
                    lines.put(first + i, Rows.of(row));
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("line " + (first + i) + ": " + e.getMessage(), e);
            }
        }
        checkFields(
                lines.values().stream().mapToInt(row -> row.commands().size()).sum());
        return new TextBlock<>(page, lines, line == null, rows.isEmpty());
    }

    static void checkFields(int count) {
        Check.range("the number of fields on a page", count, 0, Telegrams.FIELDS_PER_PAGE);
    }

    private List<Writing> row(RichText row) {
        if (columns != null) {
            return columns.fill(
                    0,
                    0,
                    split(row, "\t").stream()
                            .map(cell -> characters.fit(cell, unmappable))
                            .toList());
        }
        RichText text = characters.fit(row, unmappable);
        if (text.isEmpty()) {
            return List.of();
        }
        int column = align == Align.RIGHT ? width - 1 : 0;
        boolean needsField = align == Align.SCROLL || column > 0xFF;
        return List.of(needsField ? new Field(0, 0, 0, width - 1, align, text) : new Text(0, 0, column, align, text));
    }

    private static RichText blinking(RichText text) {
        return new RichText(text.spans().stream()
                .map(span -> new Span(span.text(), !span.alternateBlink(), span.inverse(), span.alternateBlink()))
                .toList());
    }

    /** The parts between the separators, without empty ones at the end. */
    private static List<RichText> split(RichText text, String separator) {
        List<RichText> parts = new ArrayList<>();
        List<Span> part = new ArrayList<>();
        for (Span span : text.spans()) {
            String[] pieces = span.text().split(separator, -1);
            for (int i = 0; i < pieces.length; i++) {
                if (i > 0) {
                    parts.add(new RichText(part));
                    part.clear();
                }
                part.add(span.withText(pieces[i]));
            }
        }
        parts.add(new RichText(part));
        while (!parts.isEmpty() && parts.get(parts.size() - 1).isEmpty()) {
            parts.remove(parts.size() - 1);
        }
        return parts;
    }
}
