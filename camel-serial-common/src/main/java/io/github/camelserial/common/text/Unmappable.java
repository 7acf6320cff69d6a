package io.github.camelserial.common.text;

/** What becomes of a character that a device lacks. */
public enum Unmappable {
    /** The nearest that the device has: ř becomes r, a dash a hyphen, a control character a space. */
    TRANSLITERATE,
    /** The device's replacement character, mostly a question mark. */
    REPLACE,
    /** An error that names the character; nothing is sent. */
    FAIL
}
