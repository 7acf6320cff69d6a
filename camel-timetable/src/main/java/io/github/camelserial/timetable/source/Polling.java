package io.github.camelserial.timetable.source;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repeats a task, and publishes a condition, for as long as it has users. No failure of the task ends it. */
final class Polling {

    private static final Logger LOG = LoggerFactory.getLogger(Polling.class);

    private final Services services;
    private final String name;
    private final Supplier<Condition> condition;
    private final Function<Timing, Duration> task;
    private final Map<Object, Timing> users = new HashMap<>();
    private @Nullable Future<?> next;
    private Runnable unpublish = () -> {};
    private long round;

    /** The task returns the pause before its next run. */
    Polling(Services services, String name, Supplier<Condition> condition, Function<Timing, Duration> task) {
        this.services = services;
        this.name = name;
        this.condition = condition;
        this.task = task;
    }

    /** True for the first user, who has to {@link #runIn} it. */
    synchronized boolean add(Object user, Timing timing) {
        boolean first = users.isEmpty();
        users.put(user, timing);
        if (first) {
            unpublish = services.monitor().apply(name, condition);
        }
        return first;
    }

    synchronized void remove(Object user) {
        if (users.remove(user) != null && users.isEmpty()) {
            cancel(true);
            unpublish.run();
        }
    }

    synchronized boolean isUsed() {
        return !users.isEmpty();
    }

    /** Null while it has no users. */
    synchronized @Nullable Timing timing() {
        return users.values().stream().reduce(Timing::and).orElse(null);
    }

    /** Runs the task after that pause, in place of the run that was planned. */
    synchronized void runIn(Duration pause) {
        cancel(false);
        long planned = round;
        try {
            next = services.threads().schedule(() -> run(planned), pause.toNanos(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException e) {
            LOG.debug("{} is not read again, since the component stops", name);
        }
    }

    private void run(long planned) {
        Timing timing = timing();
        if (timing == null) {
            return;
        }
        Duration pause = timing.interval();
        try {
            pause = task.apply(timing);
        } catch (RuntimeException e) {
            LOG.warn("Reading {} has failed, and is tried again", name, e);
        } finally {
            synchronized (this) {
                if (round == planned) {
                    runIn(pause);
                }
            }
        }
    }

    private void cancel(boolean interrupt) {
        round++;
        if (next != null) {
            next.cancel(interrupt);
        }
    }
}
