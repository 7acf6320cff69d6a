package io.github.camelserial.timetable.source;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a task once for a whole burst of requests, such as those of a hundred routes that are added one by one. */
final class Gathering {

    /** A burst that goes on for longer is served in parts. */
    private static final Duration LONGEST = Duration.ofSeconds(10);

    private final ScheduledExecutorService threads;
    private final Duration quiet;
    private final Runnable task;
    private @Nullable CompletableFuture<Void> pending;
    private long firstAt;
    private long lastAt;

    /** The task runs when there has been no request for the {@code quiet} time. */
    Gathering(ScheduledExecutorService threads, Duration quiet, Runnable task) {
        this.threads = threads;
        this.quiet = quiet;
        this.task = task;
    }

    /** The future ends with the next run of the task that begins, however that ends. */
    synchronized CompletableFuture<Void> request() {
        lastAt = System.nanoTime();
        CompletableFuture<Void> done = pending;
        if (done == null) {
            done = new CompletableFuture<>();
            pending = done;
            firstAt = lastAt;
            runIn(quiet.toNanos(), done);
        }
        return done;
    }

    /** Lets all who wait go on without the task. */
    synchronized void abandon() {
        if (pending != null) {
            pending.complete(null);
            pending = null;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void runIn(long nanos, CompletableFuture<Void> done) {
        try {
            threads.schedule(() -> run(done), nanos, TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException stopped) {
            abandon();
        }
    }

    private void run(CompletableFuture<Void> done) {
        synchronized (this) {
            long now = System.nanoTime();
            long left = Math.min(lastAt - now + quiet.toNanos(), firstAt - now + LONGEST.toNanos());
            if (done.isDone()) {
                return;
            } else if (left > 0) {
                runIn(left, done);
                return;
            }
            pending = null;
        }
        try {
            task.run();
        } finally {
            done.complete(null);
        }
    }
}
