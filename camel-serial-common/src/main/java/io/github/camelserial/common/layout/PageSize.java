package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * What one page of a display holds.
 *
 * @param width in the unit of the font
 * @param rows those that the text may use
 * @param pieces the most cells that are not empty
 * @param weight of a row, such as the characters that it takes in a telegram
 * @param mostWeight of all rows together
 */
@Internal
public record PageSize(int width, int rows, int pieces, ToIntFunction<FittedRow> weight, int mostWeight) {

    /** For a page that only its width and its rows limit. */
    public PageSize(int width, int rows) {
        this(width, rows, Integer.MAX_VALUE, row -> 0, 0);
    }

    boolean holds(List<FittedRow> page) {
        return page.size() <= rows
                && page.stream().mapToInt(row -> row.pieces().size()).sum() <= pieces
                && page.stream().mapToInt(weight).sum() <= mostWeight;
    }
}
