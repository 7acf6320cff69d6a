package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;

/** Command 4D: reads 1 to 248 bytes of settings from a two-byte offset. The answer is {@link StoredSettings}. */
public record ReadSettings(
        @Default("1") int line, @Default("1") int column, int offset, int count) implements MeandrCommand {
    static final int CODE = 0x4D;

    public ReadSettings {
        Meandr.checkCell(line, column);
        Check.range("count", count, 1, Meandr.MOST_SETTINGS);
        Check.range("offset", offset, 0, 0x10000 - count);
    }

    public ReadSettings(int offset, int count) {
        this(1, 1, offset, count);
    }

    @Override
    public int code() {
        return CODE;
    }

    @Override
    public Bytes arguments() {
        return new ByteWriter().u16(offset).u8(count).toBytes();
    }
}
