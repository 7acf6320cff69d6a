package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;
import java.io.IOException;

/** An open connection to a wire. Once lost or closed it stays so; its {@link PortOpener} makes a new one. */
public interface Port extends AutoCloseable {

    /**
     * Hands the bytes to the wire in one piece. May return before they have left it. Called by one thread at a time.
     *
     * @throws IOException if the port is lost or closed
     */
    void write(byte[] bytes) throws IOException;

    /** Closes the port and ends a write that is under way. Any thread may call it, more than once; it may block. */
    @Override
    void close();

    /** Like {@link #close}, for a port that is given up: what has not reached the far end yet never will. */
    @Internal
    default void abort() {
        close();
    }

    /** Whether a network lies between here and the wire, which can hold bytes back for any length of time. */
    @Internal
    default boolean canStall() {
        return false;
    }
}
