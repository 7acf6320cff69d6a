package io.github.camelserial.common;

/** How the end of an unlisted device's answer is found. */
enum RawFraming {
    /** No answer is awaited. */
    NONE,
    /** It ends with a delimiter. */
    DELIMITED,
    /** It always has the same length. */
    FIXED_LENGTH,
    /** One of its bytes tells its length. */
    LENGTH_FIELD
}
