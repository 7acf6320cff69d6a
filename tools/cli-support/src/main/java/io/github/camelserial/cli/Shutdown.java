package io.github.camelserial.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Stops something once: at the end of a {@code try} block, or on SIGINT or SIGTERM, even while the command is blocked
 * on its input. After a signal the process ends with the usual 130 or 143.
 *
 * <pre>{@code
 * try (Shutdown shutdown = Shutdown.stopping(context::stop)) {
 *     context.start();
 *     shutdown.await();
 * }
 * }</pre>
 */
public final class Shutdown implements AutoCloseable {
    private final CountDownLatch requested = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stopOnce, "shutdown");
    private final Runnable stop;
    private boolean stopped;

    private Shutdown(Runnable stop) {
        this.stop = stop;
    }

    /** Starts to watch for signals. The process waits for {@code stop}, so it needs a deadline of its own. */
    public static Shutdown stopping(Runnable stop) {
        Shutdown shutdown = new Shutdown(stop);
        Runtime.getRuntime().addShutdownHook(shutdown.hook);
        return shutdown;
    }

    /** Ends the waiting, as a signal would. For a command that finds, on any thread, that its work is done. */
    public void request() {
        requested.countDown();
    }

    /** Waits for a signal or a {@link #request()}. */
    public void await() throws InterruptedException {
        requested.await();
    }

    /** Waits at most that long, and tells whether it is time to stop. */
    public boolean await(Duration timeout) throws InterruptedException {
        return requested.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        stopOnce();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // A signal came first, and the hook has run.
        }
    }

    private synchronized void stopOnce() {
        request();
        if (!stopped) {
            stopped = true;
            stop.run();
        }
    }
}
