package io.github.camelserial.server.bridge;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A connection that publishes. One thread uses it. */
interface Publisher extends AutoCloseable {

    /** The broker will not take that publication, however often it is tried. */
    final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String reason) {
            super(reason);
        }
    }

    /** How many publications it takes at a time; 0 while it is not connected. */
    int window();

    /** Returns a result for each. One that fails with anything but a {@link Refusal} may be tried again. */
    List<CompletableFuture<?>> publish(List<Publication> batch);

    @Override
    void close();
}
