package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A column whose width is worked out from the font.
 *
 * @param kind what it holds
 * @param align within it
 * @param samples texts for which it keeps room although they do not show now, so that it stays where it is
 */
@Internal
public record AutoColumn(Kind kind, Column.Align align, List<String> samples) {

    /** A column with a longer text than this holds names rather than labels. */
    private static final int LONGEST_LABEL = 8;

    /** What a column holds, which decides its width. */
    @Internal
    public enum Kind {
        /** Such as times. It is as wide as they need. */
        NUMBERS,
        /** Such as lines. It is as wide as they need, up to a quarter of the row. */
        LABELS,
        /** Such as destinations. It shares what the other kinds leave. */
        NAMES
    }

    /** The columns for rows of which nothing else is known. The one with the longest text gets the slack. */
    static List<AutoColumn> guess(List<List<CellText>> rows, Column.Align align) {
        int count = rows.stream().mapToInt(List::size).max().orElse(0);
        int[] longest = new int[count];
        boolean numbersLast = false;
        for (List<CellText> row : rows) {
            for (int i = 0; i < row.size() && row.size() > 1; i++) {
                boolean number = row.get(i).needsRoom();
                longest[i] = Math.max(longest[i], number ? 0 : row.get(i).full().length());
                numbersLast |=
                        i == count - 1 && row.get(i).full().text().chars().anyMatch(Character::isDigit);
            }
        }
        int widest = IntStream.range(0, count)
                .reduce((a, b) -> longest[b] > longest[a] ? b : a)
                .orElse(0);
        List<AutoColumn> columns = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Kind kind = i == widest || longest[i] > LONGEST_LABEL ? Kind.NAMES : Kind.LABELS;
            boolean right = numbersLast && i == count - 1 && kind != Kind.NAMES;
            columns.add(new AutoColumn(kind, right ? Column.Align.RIGHT : align, List.of()));
        }
        return columns;
    }
}
