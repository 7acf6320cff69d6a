package io.github.camelserial.common.frame;

import io.github.camelserial.common.message.Check;
import java.io.ByteArrayOutputStream;

/** Builds a frame. A value that does not fit its width is an error, never cut down. */
public final class ByteWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Appends one byte for each value, 0 to 255. */
    public ByteWriter u8(int... values) {
        for (int value : values) {
            out.write(Check.range("a byte", value, 0, 0xFF));
        }
        return this;
    }

    /** Appends 0 to 65535, high byte first. */
    public ByteWriter u16(int value) {
        Check.range("a word", value, 0, 0xFFFF);
        return u8(value >> 8, value & 0xFF);
    }

    /** Appends 1 for true, 0 for false. */
    public ByteWriter flag(boolean value) {
        return u8(value ? 1 : 0);
    }

    public ByteWriter bytes(Bytes bytes) {
        out.writeBytes(bytes.toArray());
        return this;
    }

    public int length() {
        return out.size();
    }

    public Bytes toBytes() {
        return Bytes.copyOf(out.toByteArray());
    }
}
