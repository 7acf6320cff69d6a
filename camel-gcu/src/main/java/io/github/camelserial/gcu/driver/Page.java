package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.RemoveLine;
import java.util.ArrayList;
import java.util.Collections;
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
        return new Page(List.copyOf(lines), rest);
    }

    /** After an {@link InsertLine} or a {@link RemoveLine}, on a sign of that height. */
    Page moved(GcuCommand move, int height) {
        List<Row> lines = padded(height);
        Moves.apply(move, lines.subList(0, height), Row.BLANK);
        return new Page(List.copyOf(lines), rest);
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
        return new Page(List.copyOf(lines), rest.or(other.rest));
    }

    private List<Row> padded(int size) {
        List<Row> lines = new ArrayList<>(rows);
        lines.addAll(Collections.nCopies(Math.max(0, size - rows.size()), rest));
        return lines;
    }
}
