package io.github.camelserial.signs.network;

import io.github.camelserial.timetable.gtfs.StopException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.camel.util.ObjectHelper;

/** Opens the timetables of a network's signs on a thread of its own, since a download may take minutes. */
final class Timetables {
    /** A timetable that could not be had is asked for again after this time. */
    static final Duration BETWEEN_TRIES = Duration.ofSeconds(30);

    /** How long a sign's first page may take once its timetable is open. A SIRI server may be away. */
    static final Duration FIRST_PAGE = Duration.ofSeconds(15);

    private static final Duration LOOK = Duration.ofMillis(20);

    private final Signs signs;
    private final ScheduledExecutorService thread;
    private final CompletableFuture<?> tried = new CompletableFuture<>();

    Timetables(Signs signs, ScheduledExecutorService thread) {
        this.signs = signs;
        this.thread = thread;
    }

    /** A source that fails for one sign is not asked again for each of the others. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void open() {
        List<Sign> waiting =
                signs.byId().values().stream().filter(Sign::awaitsTimetable).toList();
        Exception ofSource = null;
        for (Sign sign : waiting) {
            if (ofSource != null) {
                sign.lacksTimetable(ofSource);
            } else if (!Thread.currentThread().isInterrupted()) {
                Exception failure = sign.openTimetable();
                ofSource = failure == null || ObjectHelper.getException(StopException.class, failure) != null
                        ? null
                        : failure;
            }
        }
        tried.complete(null);
        if (!waiting.isEmpty() && !thread.isShutdown()) {
            thread.schedule(() -> waiting.forEach(Sign::stopWaiting), FIRST_PAGE.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** Waits until each sign has been told its stop's lines, or that they cannot be had. */
    void await() {
        tried.join();
        while (!thread.isShutdown()
                && !Thread.currentThread().isInterrupted()
                && !signs.byId().values().stream()
                        .allMatch(sign -> sign.target().complete())) {
            LockSupport.parkNanos(LOOK.toNanos());
        }
    }

    void stop() {
        thread.shutdownNow();
        tried.complete(null);
    }
}
