package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.model.Content;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.RemoveLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the moves after which a page is cheapest to mend. It is the edit distance between the rows that the sign has
 * and those that are wanted: a row is removed, inserted or mended, and what falls off or comes in at the bottom is free.
 */
final class Alignment {
    /** Costs are counted in parts of a byte, and a move takes one more, so that it loses a tie. */
    private static final long PARTS = 1024;

    private static final long MOVE = RowPlan.LINE_COST * PARTS + 1;

    private final int height;
    private final long[] fromBlank;

    /** The cost of making the wanted row at the second index out of the known one at the first. */
    private final long[][] mending;

    /** The cost of making the wanted rows from the second index on out of the known ones from the first. */
    private final long[][] rest;

    /** {@code wanted} has a row for each line of the sign. */
    Alignment(Page known, List<Content<GcuCommand>> wanted) {
        height = wanted.size();
        fromBlank = mend(Row.BLANK, wanted);
        mending = new long[height][];
        Arrays.setAll(mending, from -> known.row(from).equals(Row.BLANK) ? fromBlank : mend(known.row(from), wanted));
        rest = new long[height + 1][height + 1];
        for (int to = height - 1; to >= 0; to--) {
            rest[height][to] = fromBlank[to] + rest[height][to + 1];
            for (int from = height - 1; from >= 0; from--) {
                rest[from][to] = Math.min(keeping(from, to), Math.min(removing(from, to), inserting(from, to)));
            }
        }
    }

    /** All removals come first, or an insertion would push a row off the sign that is still needed. */
    List<GcuCommand> moves(int page) {
        List<GcuCommand> removals = new ArrayList<>();
        List<GcuCommand> insertions = new ArrayList<>();
        int from = 0;
        int to = 0;
        while (from < height && to < height) {
            if (rest[from][to] == keeping(from, to)) {
                from++;
                to++;
            } else if (rest[from][to] == removing(from, to)) {
                removals.add(new RemoveLine(page, from - removals.size()));
                from++;
            } else {
                insertions.add(new InsertLine(page, to));
                to++;
            }
        }
        removals.addAll(insertions);
        return removals;
    }

    private long keeping(int from, int to) {
        return mending[from][to] + rest[from + 1][to + 1];
    }

    private long removing(int from, int to) {
        return MOVE + rest[from + 1][to];
    }

    private long inserting(int from, int to) {
        return MOVE + fromBlank[to] + rest[from][to + 1];
    }

    /** The cost of making each wanted row out of that one. A run of equal rows, such as blank ones, is planned once. */
    private static long[] mend(Row row, List<Content<GcuCommand>> wanted) {
        long[] costs = new long[wanted.size()];
        for (int to = 0; to < costs.length; to++) {
            costs[to] = to > 0 && wanted.get(to).equals(wanted.get(to - 1))
                    ? costs[to - 1]
                    : RowPlan.cost(RowPlan.between(row, wanted.get(to))) * PARTS;
        }
        return costs;
    }
}
