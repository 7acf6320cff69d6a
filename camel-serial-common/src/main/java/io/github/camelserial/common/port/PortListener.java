package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;
import java.io.IOException;

/** Hears what a {@link Port} receives. It is called on the port's own threads and must not block. */
public interface PortListener {

    /**
     * Bytes from the wire, cut anywhere. The listener may keep the array.
     *
     * @param arrival when the last of them arrived, by {@link System#nanoTime()}; a simulated wire, which knows its
     *     answers in advance, names a time in the future
     */
    void received(byte[] bytes, long arrival);

    /** The port no longer works. Called at most once, and not as a result of {@link Port#close()}. */
    void lost(IOException cause);

    /** Offers to let the listener's own thread read the port, and returns whether it will. If not, the port starts one. */
    @Internal
    default boolean reads(ReadablePort port) {
        return false;
    }

    /** Where the port gets a thread, if it needs one. */
    @Internal
    default ThreadSource threads() {
        return ThreadSource.PLAIN;
    }
}
