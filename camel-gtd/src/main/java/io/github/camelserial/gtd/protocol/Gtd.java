package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;

/** The protocol's sizes and control characters. */
@Internal
public final class Gtd {
    /** The rows of the grid. */
    public static final int ROWS = 16;

    /** The width of the grid, and of a field. */
    public static final int COLUMNS = 40;

    /** The most lines of a field block. */
    public static final int FIELDS = 11;

    /** The most characters of all lines of a field block together. */
    public static final int BLOCK_CHARACTERS = 255;

    /** The answer to a field block and to the clock. */
    public static final Bytes ACK = Bytes.of(0x06);

    static final int STX = 0x02;
    static final int ETX = 0x03;
    static final int CR = 0x0D;
    static final int DC1 = 0x11;
    static final int CAN = 0x18;
    static final int ESC = 0x1B;
    static final int US = 0x1F;

    private Gtd() {}
}
