package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;

/** Command 4C: writes 1 to 248 bytes of settings at a two-byte offset. What they mean differs from model to model. */
public record WriteSettings(
        @Default("1") int line, @Default("1") int column, int offset, Bytes data) implements MeandrCommand {
    static final int CODE = 0x4C;

    public WriteSettings {
        Meandr.checkCell(line, column);
        Check.range("the number of bytes in data", data.length(), 1, Meandr.MOST_SETTINGS);
        Check.range("offset", offset, 0, 0x10000 - data.length());
    }

    public WriteSettings(int offset, Bytes data) {
        this(1, 1, offset, data);
    }

    @Override
    public int code() {
        return CODE;
    }

    @Override
    public Bytes arguments() {
        return new ByteWriter().u16(offset).u8(data.length()).bytes(data).toBytes();
    }

    @Override
    public boolean service() {
        return true;
    }
}
