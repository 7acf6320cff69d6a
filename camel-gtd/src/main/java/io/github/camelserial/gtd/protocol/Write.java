package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Texts;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Characters for the grid.
 *
 * @param text no more than fits the row
 * @param row 1 to 16, or null to write at the cursor
 * @param column 1 to 40; null stands for 1 where a row is given
 */
public record Write(
        String text, @Nullable Integer row, @Nullable Integer column) implements GtdCommand {
    public Write {
        text = Texts.clean(text);
        Check.optional("row", row, 1, Gtd.ROWS);
        Check.optional("column", column, 1, Gtd.COLUMNS);
        if (row == null && column != null) {
            throw new IllegalArgumentException("a column needs a row");
        }
        int room = column == null ? Gtd.COLUMNS : Gtd.COLUMNS + 1 - column;
        if (text.length() > room) {
            throw new IllegalArgumentException("the text has " + text.length() + " characters, but "
                    + (row == null ? "a row" : "row " + row) + " has room for " + room);
        }
    }

    /** Writes at the cursor. */
    public Write(String text) {
        this(text, null, null);
    }

    @Override
    public Bytes encode(CharacterSet characters) {
        Bytes place = row == null ? Bytes.EMPTY : new MoveCursor(row, column == null ? 1 : column).encode(characters);
        return place.concat(characters.encode(text));
    }

    /** Writing moves the cursor, so a text without a place of its own would show twice. */
    @Override
    public boolean repeatable() {
        return row != null;
    }

    @Override
    public Write mapText(UnaryOperator<String> change) {
        return new Write(change.apply(text), row, column);
    }
}
