package io.github.camelserial.gcu.protocol;

/** Where a text sits in its area, in the order of the manual's codes. */
public enum Align {
    LEFT,
    RIGHT,
    CENTER,
    /** Running text. It needs a field, and is an option that some signs lack. */
    SCROLL
}
