package io.github.camelserial.board;

import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/** A clock that runs on from a given time. It starts when first read, so that starting up misses no departure. */
final class RunningClock implements InstantSource {
    private final Instant start;
    private @Nullable Long startNanos;

    RunningClock(Instant start) {
        this.start = start;
    }

    @Override
    public synchronized Instant instant() {
        if (startNanos == null) {
            startNanos = System.nanoTime();
        }
        return start.plusNanos(System.nanoTime() - startNanos);
    }
}
