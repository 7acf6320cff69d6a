package io.github.camelserial.timetable;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Asks all consumers of a component whether they have work: each second, and when a source has something new. That
 * question is cheap, so ten thousand consumers whose rows stand still cost next to nothing.
 */
final class Watches {

    final ScheduledExecutorService threads;
    private final Set<Watch> all = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean planned = new AtomicBoolean();

    /** One consumer. */
    interface Watch {

        /** Starts its work on another thread, if it has any. Any thread may call it, at any time. */
        void lookIfDue();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    Watches(ScheduledExecutorService threads) {
        this.threads = threads;
        threads.scheduleWithFixedDelay(this::lookSoon, 1, 1, TimeUnit.SECONDS);
    }

    void add(Watch watch) {
        all.add(watch);
    }

    void remove(Watch watch) {
        all.remove(watch);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void lookSoon() {
        if (!all.isEmpty() && !planned.getAndSet(true)) {
            runIn(0, () -> {
                planned.set(false);
                all.forEach(Watch::lookIfDue);
            });
        }
    }

    /** Does nothing once the component has stopped. */
    Future<?> runIn(long nanos, Runnable task) {
        try {
            return threads.schedule(task, nanos, TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException stopped) {
            return CompletableFuture.completedFuture(null);
        }
    }
}
