package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;

/** The wall clock and the monotonic clock, by which deadlines count. Any thread may read them. */
@Internal
public interface Clocks {

    /** The machine's own clocks. */
    Clocks SYSTEM = () -> new Moment(Instant.now(), Instant.EPOCH.plusNanos(System.nanoTime()));

    Moment now();

    /**
     * Clocks that never show a time of day before {@code passed}. A machine without a battery may boot in 1970, and a
     * stored text would then seem to have decades left. While the wall clock is behind, the time counts on from
     * {@code passed} by the monotonic clock.
     */
    default Clocks notBefore(Instant passed) {
        Moment start = new Moment(passed, now().steady());
        return () -> {
            Moment now = now();
            return now.wall().isBefore(passed) ? new Moment(start.wallAt(now.steady()), now.steady()) : now;
        };
    }
}
