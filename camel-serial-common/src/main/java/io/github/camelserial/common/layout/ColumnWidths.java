package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Divides the width of a sign among the columns of a page. A number gets its room at the cost of the widest text. */
@Internal
public final class ColumnWidths {

    /** A name needs room for that many letters to be of any use. */
    private static final int SHORTEST_NAME = 3;

    private final Fitter fitter;
    private final List<List<CellText>> rows;
    /** The width of an average letter, which is also the gap between columns. */
    private final int letter;

    private final char widestDigit;

    public ColumnWidths(Fitter fitter, List<List<CellText>> rows) {
        this.fitter = fitter;
        this.rows = rows;
        Font font = fitter.font();
        letter = Math.max(font.width('n'), font.width(' '));
        widestDigit =
                (char) IntStream.rangeClosed('0', '9').reduce('0', (a, b) -> font.width(b) > font.width(a) ? b : a);
    }

    /** The narrowest sign on which each of the columns can say something. */
    public int leastWidth(List<AutoColumn> columns, int width) {
        return IntStream.range(0, columns.size())
                        .map(i -> letter
                                + (columns.get(i).kind() == AutoColumn.Kind.NAMES
                                        ? SHORTEST_NAME * letter
                                        : ownWidth(columns, i, width)))
                        .sum()
                - letter;
    }

    /** Works the columns out. Where none holds names, the last one gets the slack. */
    List<Column> place(List<AutoColumn> columns, int width) {
        int count = columns.size();
        int[] widths = new int[count];
        Arrays.setAll(widths, i -> ownWidth(columns, i, width));
        int slack = Math.max(0, width - Arrays.stream(widths).sum() - letter * (count - 1));
        int[] takers = IntStream.range(0, count)
                .filter(i -> columns.get(i).kind() == AutoColumn.Kind.NAMES)
                .toArray();
        for (int i = takers.length - 1; i > 0; i--) {
            int share = slack / (i + 1) / letter * letter;
            widths[takers[i]] += share;
            slack -= share;
        }
        widths[takers.length == 0 ? count - 1 : takers[0]] += slack;
        List<Column> placed = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int from = i == 0 ? 0 : placed.get(i - 1).to() + 1 + letter;
            placed.add(new Column(from, from + widths[i] - 1, columns.get(i).align()));
        }
        return adjust(placed, width, count);
    }

    /** The stated columns, as far as their numbers fit and they end within the width. */
    List<Column> adjust(List<Column> columns, int width) {
        return adjust(columns, width, 0);
    }

    /** The last cell of a row that has fewer than {@code full} cells runs on to the edge, so it needs no room. */
    private List<Column> adjust(List<Column> columns, int width, int full) {
        int count = columns.size();
        int[] needs = new int[count];
        Arrays.setAll(
                needs,
                i -> columns.get(i).align() == Column.Align.SCROLL ? 0 : widest(i, full, CellText::needsRoom, false));
        int[] widths = new int[count];
        Arrays.setAll(widths, i -> Math.max(needs[i], columns.get(i).width()));
        int end = columns.stream().mapToInt(Column::to).max().orElseThrow() + 1;
        int growth = IntStream.range(0, count)
                .map(i -> widths[i] - columns.get(i).width())
                .sum();
        for (int excess = end + growth - Math.min(width, end); excess > 0; excess--) {
            IntStream.range(0, count)
                    .filter(i -> widths[i] > needs[i])
                    .reduce((a, b) -> widths[b] > widths[a] ? b : a)
                    .ifPresent(widest -> widths[widest]--);
        }
        List<Column> adjusted = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Column column = columns.get(i);
            int from = column.from()
                    + IntStream.range(0, count)
                            .filter(other -> columns.get(other).from() < column.from())
                            .map(other -> widths[other] - columns.get(other).width())
                            .sum();
            adjusted.add(new Column(from, Math.max(from, Math.min(width, from + widths[i])) - 1, column.align()));
        }
        return adjusted;
    }

    private int ownWidth(List<AutoColumn> columns, int index, int width) {
        AutoColumn column = columns.get(index);
        int samples =
                column.samples().stream().mapToInt(this::steadyWidth).max().orElse(0);
        int numbers = widest(index, columns.size(), CellText::needsRoom, true);
        return switch (column.kind()) {
            case NAMES -> 0;
            case NUMBERS -> Math.max(samples, numbers);
            case LABELS ->
                Math.max(
                        numbers,
                        Math.min(
                                Math.max(samples, widest(index, columns.size(), cell -> true, true)),
                                width / letter / 4 * letter));
        };
    }

    private int widest(int index, int full, Predicate<CellText> counts, boolean steady) {
        return rows.stream()
                .filter(row -> index < row.size() - (row.size() < full ? 1 : 0) && counts.test(row.get(index)))
                .map(row -> row.get(index).shortest().text())
                .mapToInt(text -> steady ? steadyWidth(text) : fitter.width(text))
                .max()
                .orElse(0);
    }

    /** Each digit counts as the widest, so that a column does not move when 11:11 becomes 11:20. */
    private int steadyWidth(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = characters[i] >= '0' && characters[i] <= '9' ? widestDigit : characters[i];
        }
        return fitter.width(new String(characters));
    }
}
