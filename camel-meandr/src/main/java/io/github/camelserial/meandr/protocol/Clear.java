package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.message.Default;
import org.jspecify.annotations.Nullable;

/** Command 02: blanks a cell. As a broadcast it blanks every cell of every display. */
public record Clear(
        @Default("1") int line,
        @Default("1") int column,
        @Nullable Boolean persist,
        @Nullable Boolean acknowledge) implements Change {
    static final int CODE = 0x02;

    public Clear {
        Meandr.checkCell(line, column);
    }

    public Clear(int line, int column) {
        this(line, column, null, null);
    }

    @Override
    public Clear with(boolean persist, boolean acknowledge) {
        return new Clear(line, column, persist, acknowledge);
    }

    @Override
    public int code() {
        return Meandr.variant(CODE, this);
    }
}
