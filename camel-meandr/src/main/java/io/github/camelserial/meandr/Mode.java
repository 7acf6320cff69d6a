package io.github.camelserial.meandr;

/** Who turns a text body into segments. */
public enum Mode {
    /** The display's character generator. */
    CHARACTERS,
    /** The host, which can also put a point behind a letter. */
    SEGMENTS
}
