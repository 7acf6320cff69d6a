package io.github.camelserial.common.port;

import io.github.camelserial.common.frame.Bytes;
import java.io.ByteArrayOutputStream;

/** The codes and the escaping of Telnet (RFC 854 and RFC 855). */
final class Telnet {
    static final int SE = 240;
    static final int SB = 250;
    static final int WILL = 251;
    static final int WONT = 252;
    static final int DO = 253;
    static final int DONT = 254;
    static final int IAC = 255;

    static final int BINARY = 0;
    static final int SUPPRESS_GO_AHEAD = 3;
    static final int COM_PORT = 44;

    static final int OFFER_LENGTH = 3;
    static final String NOT_RAW = "the device server is in Telnet mode, which garbles binary data; set it to raw mode";

    /** The options that servers open with lie below this, and a line's noise mostly above. */
    private static final int OPTIONS = 50;

    private Telnet() {}

    /** Whether the bytes begin as a Telnet server's greeting does. */
    static boolean isOffer(Bytes bytes) {
        return bytes.length() >= OFFER_LENGTH
                && bytes.get(0) == IAC
                && bytes.get(1) >= WILL
                && bytes.get(1) <= DONT
                && bytes.get(2) < OPTIONS;
    }

    /** A copy with each {@code FF} doubled. */
    static byte[] escape(byte[] data) {
        ByteArrayOutputStream escaped = new ByteArrayOutputStream(data.length + 8);
        for (byte value : data) {
            escaped.write(value);
            if (value == (byte) IAC) {
                escaped.write(value);
            }
        }
        return escaped.toByteArray();
    }
}
