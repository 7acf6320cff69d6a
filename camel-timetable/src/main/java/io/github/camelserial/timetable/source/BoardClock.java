package io.github.camelserial.timetable.source;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The true time, or one that runs on from a stated local time. That waits for the first rows, so as to miss none. */
final class BoardClock {

    private final InstantSource base;
    private final @Nullable LocalDateTime at;
    private final AtomicReference<@Nullable Instant> started = new AtomicReference<>();

    BoardClock(InstantSource base, @Nullable LocalDateTime at) {
        this.base = base;
        this.at = at;
    }

    void start() {
        if (started.get() == null) {
            started.compareAndSet(null, base.instant());
        }
    }

    Instant now(ZoneId zone) {
        if (at == null) {
            return base.instant();
        }
        Instant since = started.get();
        return at.atZone(zone)
                .toInstant()
                .plus(since == null ? Duration.ZERO : Duration.between(since, base.instant()));
    }
}
