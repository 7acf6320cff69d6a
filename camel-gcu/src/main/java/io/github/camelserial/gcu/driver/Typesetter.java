package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.Passage;
import io.github.camelserial.common.layout.Style;
import io.github.camelserial.common.layout.StyledText;
import io.github.camelserial.common.layout.Table;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.model.Content;
import io.github.camelserial.common.model.Place;
import io.github.camelserial.common.model.TextBlock;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.protocol.Writing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a text body into what it says of a page. A text that has to be fitted becomes a {@link Passage}, which
 * {@link Pages} sets for each sign.
 *
 * @param style the endpoint's options
 * @param width of the sign in pixels, if the endpoint states it
 * @param characters those that the sign has
 */
@Internal
public record Typesetter(Style style, @Nullable Integer width, CharacterTable characters) {

    /** The pixels of a sign whose width is not stated. */
    public static final int USUAL_WIDTH = 192;

    /**
     * Where a text goes.
     *
     * @param page 0 to 9
     * @param line its first line, or null for the whole page
     * @param count its number of lines, unless it is the whole page
     */
    @Internal
    public record Area(int page, @Nullable Integer line, int count) {

        public Area {
            Check.range("page", page, 0, Telegrams.PAGES - 1);
            Check.range("lineCount", count, 1, 256 - (line == null ? 0 : Check.u8("line", line)));
        }

        int first() {
            return line == null ? 0 : line;
        }

        void checkRows(int rows) {
            if (line != null && rows > count) {
                throw new IllegalArgumentException("the text has " + rows + " rows, but "
                        + (count == 1
                                ? "line=" + line + " takes one; lineCount gives it more"
                                : "lineCount is " + count));
            }
            Check.range("the number of rows", rows, 0, 256);
        }

        /** That content on each of its lines; nothing for a whole page, whose other lines are blank anyway. */
        SortedMap<Integer, Content<GcuCommand>> filledWith(Content<GcuCommand> content) {
            SortedMap<Integer, Content<GcuCommand>> lines = new TreeMap<>();
            IntStream.range(0, line == null ? 0 : count).forEach(row -> lines.put(first() + row, content));
            return lines;
        }
    }

    /** Reads the option {@code columns}. A column that states no alignment has the given one. */
    public static List<Column> columns(String option, Align align) {
        return Column.parse(
                option,
                new Column(0, 0xFFFF, Column.Align.valueOf(align.name())),
                "pixel ranges such as 0-23,28-150,154-191:right");
    }

    /**
     * Sets the text.
     *
     * @param blinking the lines that blink
     * @param table what the text's source knows of it
     */
    public TextBlock<GcuCommand> set(RichText text, Area area, Set<Integer> blinking, @Nullable Table table) {
        StyledText styled = Looks.styled(text);
        if (style.isVerbatim()) {
            return verbatim(styled, area, blinking);
        }
        return block(Passage.of(styled, table, style, area.first(), width).mapLooks(blinking, Looks::blinking), area);
    }

    /** Sets a text that follows another, and keeps that one's columns. */
    public TextBlock<GcuCommand> setFallback(String text, Area area, TextBlock<GcuCommand> before) {
        Passage passage = before.passage();
        RichText rich = RichText.of(text);
        return passage == null ? set(rich, area, Set.of(), null) : block(passage.withText(Looks.styled(rich)), area);
    }

    static void checkFields(int count) {
        Check.range("the number of fields on a page", count, 0, Telegrams.FIELDS_PER_PAGE);
    }

    /** The telegram for a text that has the line to itself. */
    static Writing wholeLine(RichText text, Column.Align side, int width) {
        Align align = Align.valueOf(side.name());
        int column = align == Align.RIGHT ? width - 1 : 0;
        boolean needsField = align == Align.SCROLL || column > 0xFF;
        return needsField ? new Field(0, 0, 0, width - 1, align, text) : new Text(0, 0, column, align, text);
    }

    static Writing cell(RichText text, Column column) {
        return new Field(
                0, 0, column.from(), column.to(), Align.valueOf(column.align().name()), text);
    }

    private TextBlock<GcuCommand> block(Passage passage, Area area) {
        if (passage.isEmpty()) {
            return verbatim(StyledText.EMPTY, area, Set.of());
        }
        area.checkRows(passage.leastRows());
        passage.checkCharacters(text -> characters.spell(text, style.unmappable()));
        Content<GcuCommand> content = new Content<>(List.of(), false, passage.shared());
        SortedMap<Integer, Content<GcuCommand>> lines = area.filledWith(content);
        if (area.line() == null) {
            // Its last row is named, so that it counts toward the height of the sign.
            lines.put(passage.leastRows() - 1, content);
            lines.put(Place.REST, content);
        }
        return new TextBlock<>(area.page(), lines, area.line() == null, false);
    }

    private TextBlock<GcuCommand> verbatim(StyledText text, Area area, Set<Integer> blinking) {
        List<StyledText> rows = text.split('\n');
        area.checkRows(rows.size());
        SortedMap<Integer, Content<GcuCommand>> lines = area.filledWith(Content.blank());
        for (int i = 0; i < rows.size(); i++) {
            int line = area.first() + i;
            try {
                List<Writing> row = row(blinking.contains(line) ? rows.get(i).mapLooks(Looks::blinking) : rows.get(i));
                if (!row.isEmpty()) {
                    lines.put(line, Rows.of(row));
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("line " + line + ": " + e.getMessage(), e);
            }
        }
        checkFields(
                lines.values().stream().mapToInt(row -> row.commands().size()).sum());
        return new TextBlock<>(area.page(), lines, area.line() == null, rows.isEmpty());
    }

    private List<Writing> row(StyledText row) {
        List<Column> columns = style.columns();
        List<StyledText> cells = columns.isEmpty() ? List.of(row) : row.split('\t');
        if (!columns.isEmpty() && cells.size() > columns.size()) {
            throw new IllegalArgumentException(
                    "it has " + cells.size() + " cells, but columns names " + columns.size());
        }
        List<Writing> writings = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            RichText text = characters.fit(Looks.rich(cells.get(i)), style.unmappable());
            if (!text.isEmpty()) {
                writings.add(
                        columns.isEmpty()
                                ? wholeLine(text, style.align(), Objects.requireNonNullElse(width, USUAL_WIDTH))
                                : cell(text, columns.get(i)));
            }
        }
        return writings;
    }
}
