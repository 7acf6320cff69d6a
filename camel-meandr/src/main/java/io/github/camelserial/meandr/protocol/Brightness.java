package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import org.jspecify.annotations.Nullable;

/** Command 05: sets a cell's brightness. The manual gives neither layout nor scale, so the level is taken to be one byte. */
public record Brightness(
        @Default("1") int line,
        @Default("1") int column,
        int level,
        @Nullable Boolean persist,
        @Nullable Boolean acknowledge)
        implements Change {
    static final int CODE = 0x05;

    public Brightness {
        Meandr.checkCell(line, column);
        Check.u8("level", level);
    }

    public Brightness(int line, int column, int level) {
        this(line, column, level, null, null);
    }

    @Override
    public Brightness with(boolean persist, boolean acknowledge) {
        return new Brightness(line, column, level, persist, acknowledge);
    }

    @Override
    public int code() {
        return Meandr.variant(CODE, this);
    }

    @Override
    public Bytes arguments() {
        return Bytes.of(level);
    }
}
