package io.github.camelserial.timetable.source;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The true time, or one that runs on from a stated local time. That waits for the first rows, so as to miss none. */
final class BoardClock {

    private final InstantSource base;
    private final @Nullable LocalDateTime at;
    private @Nullable Instant started;

    BoardClock(InstantSource base, @Nullable LocalDateTime at) {
        this.base = base;
        this.at = at;
    }

    synchronized void start() {
        if (started == null) {
            started = base.instant();
        }
    }

    synchronized Instant now(ZoneId zone) {
        if (at == null) {
            return base.instant();
        }
        return at.atZone(zone)
                .toInstant()
                .plus(started == null ? Duration.ZERO : Duration.between(started, base.instant()));
    }
}
