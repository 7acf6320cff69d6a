package io.github.camelserial.common.frame;

import io.github.camelserial.common.message.Check;
import java.util.Arrays;

/** Builds a frame. A value that does not fit its width is an error, never cut down. */
public final class ByteWriter {
    private byte[] array = new byte[32];
    private int length;

    /** Appends one byte for each value, 0 to 255. */
    public ByteWriter u8(int... values) {
        for (int value : values) {
            append(checked(value));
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
        for (int i = 0; i < bytes.length(); i++) {
            append((byte) bytes.get(i));
        }
        return this;
    }

    public int length() {
        return length;
    }

    public Bytes toBytes() {
        // What is written later lies behind these bytes, so they need no copy.
        return new Bytes(array, 0, length);
    }

    static byte checked(int value) {
        return (byte) Check.range("a byte", value, 0, 0xFF);
    }

    private void append(byte value) {
        if (length == array.length) {
            array = Arrays.copyOf(array, 2 * length);
        }
        array[length++] = value;
    }
}
