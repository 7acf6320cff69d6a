package io.github.camelserial.gcu.reference;

import io.github.camelserial.gcu.reference.ReferenceSign.Spot;
import io.github.camelserial.gcu.reference.Row.Cell;
import io.github.camelserial.gcu.reference.Row.Claim;
import io.github.camelserial.gcu.reference.Row.Had;
import io.github.camelserial.gcu.reference.Row.Life;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A statement, and what it does to the reference.
 *
 * @param line null for the whole page
 * @param rank higher for each later statement
 */
record ReferenceText(String body, int layer, int page, Integer line, Style style, long until, long expires, long rank) {
    static final String COLUMNS = "0-23,30-149,156-191";
    private static final int[][] BOUNDS = {{0, 23}, {30, 149}, {156, 191}};

    /** The options that only a URI can state. {@code fallback} is null for none. */
    record Style(boolean show, boolean columns, String fallback, boolean accepted) {}

    boolean fits(int height) {
        if (layer > 0 && body.isEmpty()) {
            return true;
        }
        return line == null ? body.split("\n").length <= height : line < height;
    }

    /** Rows that the sign lacks are cut. */
    ReferenceSign applyTo(ReferenceSign sign) {
        ReferenceSign written = sign.edit(rows -> {
            if (line != null) {
                write(rows, line, 0);
            } else {
                for (int i = 0; i < ReferenceSign.ALL_LINES; i++) {
                    write(rows, i, i);
                }
            }
        });
        boolean turnsPage = layer == 0 && style.show() && !sign.sequence().contains(page);
        return turnsPage ? written.showing(List.of(page)) : written;
    }

    private void write(Map<Spot, Row> rows, int target, int index) {
        Spot spot = new Spot(layer, page, target);
        if (layer > 0 && body.isEmpty()) {
            rows.remove(spot);
            return;
        }
        List<Cell> cells = cells(body, index);
        List<Cell> fallback = style.fallback() == null ? null : cells(style.fallback(), index);
        boolean staysBlank = layer == 0 && cells.isEmpty() && (fallback == null || fallback.isEmpty());
        boolean endless = until == Life.NEVER && expires == Life.NEVER;
        Life life = staysBlank || endless ? Life.FOR_GOOD : new Life(until, expires, Had.NO, fallback);
        rows.put(spot, new Row(cells, life, layer > 0 && style.show() ? new Claim(rank, line == null) : Claim.NONE));
    }

    private List<Cell> cells(String text, int index) {
        String[] rows = text.split("\n");
        String row = index < rows.length ? rows[index] : "";
        if (!style.columns()) {
            return Row.plain(row);
        }
        List<Cell> cells = new ArrayList<>();
        String[] parts = row.split("\t");
        for (int i = 0; i < parts.length; i++) {
            if (!parts[i].isEmpty()) {
                cells.add(new Cell(BOUNDS[i][0], BOUNDS[i][1], parts[i]));
            }
        }
        return List.copyOf(cells);
    }
}
