package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.text.CharacterSet;

/**
 * {@code ESC Y}: places the cursor on the grid.
 *
 * @param row 1 to 16, one byte from 20 hex
 * @param column 1 to 40, one byte from 20 hex
 */
public record MoveCursor(int row, int column) implements GtdCommand {
    static final int OFFSET = 0x1F;

    public MoveCursor {
        Check.range("row", row, 1, Gtd.ROWS);
        Check.range("column", column, 1, Gtd.COLUMNS);
    }

    @Override
    public Bytes encode(CharacterSet characters) {
        return Bytes.of(Gtd.ESC, 'Y', OFFSET + row, OFFSET + column);
    }
}
