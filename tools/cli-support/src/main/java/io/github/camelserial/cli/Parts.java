package io.github.camelserial.cli;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What an application has started, to be stopped in the reverse order, and the timers that look after it. */
@Internal
public final class Parts {
    private static final Logger LOG = LoggerFactory.getLogger(Parts.class);

    private final Deque<AutoCloseable> parts = new ConcurrentLinkedDeque<>();

    /** Enough that connecting and taking a bus over, which may wait, hold up nothing else. */
    private final ScheduledExecutorService timers = Executors.newScheduledThreadPool(4, work -> daemon(work, "upkeep"));

    public void add(AutoCloseable part) {
        parts.push(part);
    }

    /** Until the parts that were added later have stopped. Camel's timers would not do, since they follow the wall clock. */
    public void every(Duration interval, Runnable work) {
        Runnable guarded = () -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                LOG.warn("The upkeep has failed, and goes on", e);
            }
        };
        Future<?> rounds = timers.scheduleWithFixedDelay(guarded, 0, interval.toMillis(), TimeUnit.MILLISECONDS);
        add(() -> rounds.cancel(false));
    }

    /** A broker that does not answer holds its client up for minutes. What is stored is safe without waiting for that. */
    public void stop(Duration patience) {
        Thread closing = daemon(this::closeAll, "stop");
        closing.start();
        try {
            closing.join(patience.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (closing.isAlive()) {
            LOG.warn("The stop was not clean: it has not waited for all connections to close");
        }
    }

    private void closeAll() {
        for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                LOG.warn("The stop was not clean: {}", Failure.of(e).message());
            }
        }
        timers.shutdown();
    }

    private static Thread daemon(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
