package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.RemoveLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What is known of a page.
 *
 * @param rows from the top
 * @param rest each row below those
 */
record Page(List<Row> rows, Row rest) {
    static final Page UNKNOWN = new Page(List.of(), Row.UNKNOWN);
    static final Page BLANK = new Page(List.of(), Row.BLANK);

    Row row(int line) {
        return line < rows.size() ? rows.get(line) : rest;
    }

    Page with(int line, Row row) {
        List<Row> lines = padded(line + 1);
        lines.set(line, row);
        return new Page(lines, rest);
    }

    /** After an {@link InsertLine} or a {@link RemoveLine}, on a sign of that height. */
    Page moved(GcuCommand move, int height) {
        List<Row> lines = new ArrayList<>(padded(height));
        Moves.apply(move, lines.subList(0, height), Row.BLANK);
        return new Page(lines, rest);
    }

    /** A page that is like this one or like the other. */
    Page or(Page other) {
        if (equals(other) || equals(UNKNOWN)) {
            return this;
        }
        List<Row> lines = padded(other.rows.size());
        for (int line = 0; line < lines.size(); line++) {
            lines.set(line, lines.get(line).or(other.row(line)));
        }
        return new Page(lines, rest.or(other.rest));
    }

    private List<Row> padded(int size) {
        Row[] lines = new Row[Math.max(size, rows.size())];
        Arrays.setAll(lines, this::row);
        return Arrays.asList(lines);
    }
}
