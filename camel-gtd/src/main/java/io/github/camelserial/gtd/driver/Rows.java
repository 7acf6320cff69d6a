package io.github.camelserial.gtd.driver;

import io.github.camelserial.gtd.protocol.Clear;
import io.github.camelserial.gtd.protocol.Gtd;
import io.github.camelserial.gtd.protocol.GtdCommand;
import io.github.camelserial.gtd.protocol.MoveCursor;
import io.github.camelserial.gtd.protocol.NewLine;
import io.github.camelserial.gtd.protocol.Write;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The grid as a value, which has one size however many commands have led to it.
 *
 * @param cells all characters, row after row
 * @param row the cursor's, from 0
 * @param column the cursor's, from 0; {@link Gtd#COLUMNS} once a row is full
 */
record Rows(String cells, int row, int column) {
    static final Rows BLANK = new Rows(" ".repeat(Gtd.ROWS * Gtd.COLUMNS), 0, 0);

    /** The commands that replace the grid's content. Each row names its place, so a damaged byte shifts no other. */
    static List<GtdCommand> draw(List<String> lines) {
        if (lines.size() > Gtd.ROWS) {
            throw new IllegalArgumentException(
                    "the text has " + lines.size() + " lines, but the grid has " + Gtd.ROWS + " rows");
        }
        List<GtdCommand> commands = new ArrayList<>(List.of(new Clear()));
        for (int i = 0; i < lines.size(); i++) {
            if (!lines.get(i).isEmpty()) {
                commands.add(new Write(lines.get(i), i + 1, 1));
            }
        }
        return commands;
    }

    Rows after(GtdCommand command) {
        if (command instanceof Clear) {
            return BLANK;
        } else if (command instanceof MoveCursor place) {
            return new Rows(cells, place.row() - 1, place.column() - 1);
        } else if (command instanceof NewLine) {
            return new Rows(cells, (row + 1) % Gtd.ROWS, 0);
        } else if (command instanceof Write write) {
            Integer ownRow = write.row();
            Integer ownColumn = write.column();
            Rows placed = ownRow == null ? this : after(new MoveCursor(ownRow, ownColumn == null ? 1 : ownColumn));
            return placed.write(write.text());
        }
        return this;
    }

    /** The rows without trailing spaces. */
    List<String> lines() {
        return IntStream.range(0, Gtd.ROWS)
                .mapToObj(i ->
                        cells.substring(i * Gtd.COLUMNS, (i + 1) * Gtd.COLUMNS).stripTrailing())
                .toList();
    }

    /** The commands that lead to this grid, cursor included, from any other. */
    List<GtdCommand> commands() {
        List<GtdCommand> commands = draw(lines());
        if (!equals(Screen.of(commands).grid())) {
            // Only writing takes the cursor past the last column.
            int last = (row + 1) * Gtd.COLUMNS - 1;
            commands.add(
                    column < Gtd.COLUMNS
                            ? new MoveCursor(row + 1, column + 1)
                            : new Write(cells.substring(last, last + 1), row + 1, Gtd.COLUMNS));
        }
        return commands;
    }

    private Rows write(String text) {
        if (text.isEmpty()) {
            return this;
        }
        char[] changed = cells.toCharArray();
        int at = row * Gtd.COLUMNS + column - 1;
        for (int i = 0; i < text.length(); i++) {
            at = (at + 1) % changed.length;
            changed[at] = text.charAt(i);
        }
        return new Rows(new String(changed), at / Gtd.COLUMNS, at % Gtd.COLUMNS + 1);
    }
}
