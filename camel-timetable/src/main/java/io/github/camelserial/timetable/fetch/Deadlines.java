package io.github.camelserial.timetable.fetch;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Time limits. They need a thread of their own, since slow servers can hold all of those that fetch. */
@Internal
public final class Deadlines implements AutoCloseable {

    private final ScheduledExecutorService timer;
    private final Set<CompletableFuture<Boolean>> running = ConcurrentHashMap.newKeySet();

    public Deadlines(ScheduledExecutorService timer) {
        this.timer = timer;
    }

    /** A future that turns false unless it is completed within that time. */
    @SuppressWarnings({"FutureReturnValueIgnored", "CollectionUndefinedEquality"})
    public CompletableFuture<Boolean> within(Duration limit) {
        CompletableFuture<Boolean> inTime = new CompletableFuture<>();
        running.add(inTime);
        inTime.thenRun(() -> running.remove(inTime));
        try {
            Future<?> alarm = timer.schedule(() -> inTime.complete(false), limit.toNanos(), TimeUnit.NANOSECONDS);
            inTime.thenRun(() -> alarm.cancel(false));
        } catch (RejectedExecutionException stopped) {
            inTime.complete(false);
        }
        return inTime;
    }

    /** Ends every limit now, so that nobody waits for a timer that has been shut down. */
    @Override
    public void close() {
        running.forEach(inTime -> inTime.complete(false));
    }
}
