package io.github.camelserial.common.port;

/** The calls that a {@link LocalPort} makes on the operating system. Tests stand in here, as a pty has no RTS. */
interface SerialLine {

    /** Waits for bytes and returns their number: 0 if none came for a while, negative if lost or closed. */
    int read(byte[] buffer);

    /** Returns whether all bytes were taken. */
    boolean write(byte[] bytes);

    /** Returns whether the line obeyed. */
    boolean rts(boolean on);

    /** Ends a read or write that is under way, and discards what has not been sent. */
    void close();
}
