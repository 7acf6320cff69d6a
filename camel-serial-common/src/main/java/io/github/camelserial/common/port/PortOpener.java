package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;
import java.io.IOException;

/** Opens one particular port, as often as it takes. */
@FunctionalInterface
public interface PortOpener {

    /**
     * Blocks until the port is ready for traffic. An interrupt ends the attempt.
     *
     * @throws IOException with a message that names the cause and the remedy
     */
    Port open(LineSettings settings, PortListener listener) throws IOException;

    /**
     * Keeps what must last from one attempt to the next, such as a listening socket.
     *
     * @return what lets go of it
     */
    @Internal
    default Runnable reserve() {
        return () -> {};
    }
}
