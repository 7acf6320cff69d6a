package io.github.camelserial.common.frame;

/** Takes a frame apart. A frame that is too short or too long gives an {@link IllegalArgumentException}. */
public final class ByteReader {
    private final Bytes bytes;
    private int position;

    public ByteReader(Bytes bytes) {
        this.bytes = bytes;
    }

    /** The next byte, 0 to 255. */
    public int u8() {
        return bytes(1).get(0);
    }

    /** The next two bytes, high byte first. */
    public int u16() {
        return u8() << 8 | u8();
    }

    /** The next {@code count} bytes. */
    public Bytes bytes(int count) {
        if (count > remaining()) {
            throw new IllegalArgumentException("the telegram ends early, after " + bytes.length() + " bytes");
        }
        position += count;
        return bytes.slice(position - count, position);
    }

    /** All bytes not yet read. */
    public Bytes rest() {
        return bytes(remaining());
    }

    public int remaining() {
        return bytes.length() - position;
    }

    /** Checks that every byte has been read. */
    public void end() {
        if (remaining() > 0) {
            throw new IllegalArgumentException("the telegram has " + remaining() + " bytes too many");
        }
    }
}
