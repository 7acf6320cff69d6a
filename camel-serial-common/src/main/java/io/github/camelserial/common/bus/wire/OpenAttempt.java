package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.port.ThreadSource;
import io.github.camelserial.common.port.Wakeup;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** One attempt to open a port. It has a thread of its own, since a silent host takes seconds to give up on. */
final class OpenAttempt {
    private final CompletableFuture<Port> result = new CompletableFuture<>();
    private final Thread thread;

    /** Begins at once, and signals when it has ended. */
    OpenAttempt(String bus, Callable<Port> opening, Wakeup wakeup, ThreadSource threads) {
        thread = threads.daemon("serialbus-" + bus + "-open", () -> {
            open(opening);
            wakeup.signal();
        });
        thread.start();
    }

    private void open(Callable<Port> opening) {
        try {
            Port port = opening.call();
            if (!result.complete(port)) {
                port.abort();
            }
        } catch (Exception | LinkageError e) {
            result.completeExceptionally(e);
        }
    }

    /** The port, or null while the attempt goes on. */
    @Nullable
    Port port() throws IOException {
        try {
            return result.getNow(null);
        } catch (CompletionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        }
    }

    /** Ends the attempt, and closes the port if it has opened all the same. */
    void cancel() {
        if (!result.cancel(false) && !result.isCompletedExceptionally()) {
            result.join().abort();
        }
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
