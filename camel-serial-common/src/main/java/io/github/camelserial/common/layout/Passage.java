package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A text that has yet to be fitted to its display. It is kept in this form, so that it can be set anew for each sign
 * that a broadcast reaches, and whenever more is learnt of a sign's height or font.
 *
 * @param pages as the text itself divides them; each has rows, and each row cells
 * @param style how to fit it
 * @param autoColumns if the style has columns worked out
 * @param line the line that it starts on
 * @param width the display's, if its endpoint states one
 */
@Internal
public record Passage(
        List<List<List<CellText>>> pages,
        Style style,
        List<AutoColumn> autoColumns,
        int line,
        @Nullable Integer width) {

    /** The pages that a GCU sign can show in turn. Nobody waits for more on any display. */
    public static final int MOST_PAGES = 10;

    private static final int MOST_COLUMNS = 100;

    /**
     * Divides a text into pages, rows and cells.
     *
     * @param table what the text's source knows of it; it counts if any of its rows is still in the text
     */
    public static Passage of(StyledText text, @Nullable Table table, Style style, int line, @Nullable Integer width) {
        Map<StyledText, List<CellText>> known = table == null || !style.hasCells() ? Map.of() : table.cellsByRow();
        boolean described = table != null && text.split('\n').stream().anyMatch(known::containsKey);
        Passage blank = table != null && described
                ? new Passage(List.of(), style.withAbbreviations(table.abbreviations()), table.columns(), line, width)
                : new Passage(List.of(), style, List.of(), line, width);
        return blank.withText(text, known);
    }

    /** Another text for the same place and, if its cells allow, the same columns, such as a {@code fallbackText}. */
    public Passage withText(StyledText text) {
        return withText(text, Map.of());
    }

    private Passage withText(StyledText text, Map<StyledText, List<CellText>> known) {
        List<List<List<CellText>>> divided = (style.hasPages() ? text.split('\f') : List.of(text))
                .stream()
                        .map(page -> page.split('\n').stream()
                                .map(row -> known.getOrDefault(row, cells(row)))
                                .toList())
                        .toList();
        List<List<CellText>> rows = divided.stream().flatMap(List::stream).toList();
        int cells = rows.stream().mapToInt(List::size).max().orElse(0);
        int most = style.columns().isEmpty() ? MOST_COLUMNS : style.columns().size();
        if (cells > most) {
            throw new IllegalArgumentException("a row has " + cells + " cells, but columns "
                    + (style.auto() ? "makes at most " : "names ") + most);
        }
        List<AutoColumn> columns = !style.auto()
                ? List.of()
                : cells <= autoColumns.size() ? autoColumns : AutoColumn.guess(rows, style.align());
        return new Passage(divided, style, columns, line, width);
    }

    private List<CellText> cells(StyledText row) {
        return (style.hasCells() ? row.split('\t') : List.of(row))
                .stream().map(CellText::of).toList();
    }

    /** Whether it has no character, and so withdraws a layer. */
    public boolean isEmpty() {
        return pages.stream().allMatch(List::isEmpty);
    }

    public boolean wraps() {
        return style.overflow() == Overflow.WRAP;
    }

    /** The rows that its display must have. A text that wraps makes do with one. */
    public int leastRows() {
        return wraps() ? 1 : pages.stream().mapToInt(List::size).max().orElse(0);
    }

    /** Refuses, before the text is kept, a character that the spelling refuses. */
    public void checkCharacters(UnaryOperator<String> spelling) {
        pages.stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .forEach(cell -> cell.full().map(spelling));
    }

    /** With other looks in the rows whose line is among those. */
    public Passage mapLooks(Set<Integer> lines, IntUnaryOperator change) {
        List<List<List<CellText>>> changed = pages.stream()
                .map(rows -> IntStream.range(0, rows.size())
                        .mapToObj(i -> lines.contains(line + i)
                                ? rows.get(i).stream()
                                        .map(cell -> cell.mapLooks(change))
                                        .toList()
                                : rows.get(i))
                        .toList())
                .toList();
        return new Passage(changed, style, autoColumns, line, width);
    }

    /** Refuses a text that has been set into more pages than can show. */
    public static void checkPages(int count) {
        if (count > MOST_PAGES) {
            throw new IllegalArgumentException("the text takes " + count + " pages, but at most " + MOST_PAGES
                    + " can show in turn; shorten it, or give it more lines");
        }
    }
}
