package io.github.camelserial.gtd.sim;

import io.github.camelserial.gtd.protocol.Gtd;
import io.github.camelserial.gtd.protocol.MoveCursor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The 16 rows of 40 characters, and the cursor. */
final class Grid {
    private final char[][] cells = new char[Gtd.ROWS][Gtd.COLUMNS];
    private int row;
    private int column;

    Grid() {
        clear();
    }

    void clear() {
        for (char[] line : cells) {
            Arrays.fill(line, ' ');
        }
        row = 0;
        column = 0;
    }

    void move(MoveCursor to) {
        row = to.row() - 1;
        column = to.column() - 1;
    }

    void newLine() {
        row = (row + 1) % Gtd.ROWS;
        column = 0;
    }

    void write(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (column == Gtd.COLUMNS) {
                newLine();
            }
            cells[row][column++] = text.charAt(i);
        }
    }

    List<String> rows() {
        return Stream.of(cells).map(line -> new String(line).stripTrailing()).toList();
    }
}
