package io.github.camelserial.timetable.source;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** How often something is fetched, and how long that may take. */
@Internal
public record Timing(Duration interval, Duration timeout) {

    /** What satisfies both: the shorter interval and the longer timeout. */
    Timing and(Timing other) {
        return new Timing(
                Collections.min(List.of(interval, other.interval)), Collections.max(List.of(timeout, other.timeout)));
    }
}
