package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;

/** The two clocks by which deadlines count. Any thread may read them. */
@Internal
public interface Clocks {

    /** The machine's own. */
    Clocks SYSTEM = () -> new Moment(Instant.now(), Instant.EPOCH.plusNanos(System.nanoTime()));

    Moment now();

    /**
     * These clocks, for a machine that may have started without the time of day. For as long as the wall clock is
     * behind a time that is known to have passed, time counts on from there.
     */
    default Clocks notBefore(Instant passed) {
        Moment start = new Moment(passed, now().steady());
        return () -> {
            Moment now = now();
            return now.wall().isBefore(passed) ? new Moment(start.wallAt(now.steady()), now.steady()) : now;
        };
    }
}
