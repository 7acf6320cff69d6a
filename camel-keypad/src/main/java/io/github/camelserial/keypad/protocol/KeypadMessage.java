package io.github.camelserial.keypad.protocol;

import io.github.camelserial.common.frame.Bytes;

/** One line on the wire, in either direction. */
public interface KeypadMessage {
    /** The line without its end. */
    String text();

    /** The line with its CR LF. */
    default Bytes encode() {
        return Bytes.ascii(text() + "\r\n");
    }
}
