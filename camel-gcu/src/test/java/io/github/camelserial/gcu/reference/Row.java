package io.github.camelserial.gcu.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One line of one page on one layer.
 *
 * @param cells from left to right; none for a blank
 * @param claim how a cover brings its page into view
 */
record Row(List<Cell> cells, Life life, Claim claim) {
    static final int LAST_COLUMN = 191;
    static final Row BLANK = new Row(List.of(), Life.FOR_GOOD, Claim.NONE);
    private static final int PIXELS_PER_CHARACTER = 6;

    /** A text between two pixel columns. */
    record Cell(int from, int to, String text) {}

    /** Whether the sign has had a row, which is what saves it from {@code Expires}. */
    enum Had {
        NO,
        PERHAPS
    }

    /** When a row runs out, in milliseconds, and what follows it: null for nothing. */
    record Life(long until, long expires, Had had, List<Cell> fallback) {
        static final long NEVER = Long.MAX_VALUE;
        static final Life FOR_GOOD = new Life(NEVER, NEVER, Had.NO, null);

        Life perhapsHad() {
            return expires == NEVER ? this : new Life(until, expires, Had.PERHAPS, fallback);
        }

        Life surelyHad() {
            return until == NEVER ? FOR_GOOD : new Life(until, NEVER, Had.NO, fallback);
        }
    }

    /** A later statement has a higher rank, and one with {@code show=false} has 0. */
    record Claim(long rank, boolean wholePage) {
        static final Claim NONE = new Claim(0, false);
    }

    static List<Cell> plain(String text) {
        return text.isEmpty() ? List.of() : List.of(new Cell(0, LAST_COLUMN, text));
    }

    Row with(Life changed) {
        return new Row(cells, changed, claim);
    }

    /** A field deletes all that it overlaps, and runs out with the row. */
    Row withField(Cell field) {
        List<Cell> kept = new ArrayList<>(cells);
        kept.removeIf(cell -> cell.from() <= field.to() && field.from() <= cell.to());
        if (!field.text().isEmpty()) {
            kept.add(field);
        }
        kept.sort(Comparator.comparingInt(Cell::from));
        return new Row(List.copyOf(kept), life, claim);
    }

    /** As it stands on the glass. */
    String printed() {
        StringBuilder line = new StringBuilder();
        for (Cell cell : cells) {
            line.append(" ".repeat(cell.from() / PIXELS_PER_CHARACTER - line.length()))
                    .append(cell.text());
        }
        return line.toString().stripTrailing();
    }

    /** As {@code readState} has it. */
    String text() {
        return String.join("\t", cells.stream().map(Cell::text).toList());
    }
}
