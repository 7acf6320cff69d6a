package io.github.camelserial.linax.protocol;

/** Asks how many lines wait to be printed. */
public record PrinterQueue() implements LinaxQuery {
    /** The count that the manual's request has, whatever the answer's length. */
    public static final int COUNT = 0x19;

    /** The answer. */
    public record Length(int lines) {}
}
