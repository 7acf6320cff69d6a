package io.github.camelserial.common.port;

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

    private Telnet() {}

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
