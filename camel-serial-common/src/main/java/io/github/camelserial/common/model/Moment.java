package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.time.Instant;

/**
 * A reading of both clocks.
 *
 * @param wall the time of day, which may be set forward or back
 * @param steady a monotonic time, which means something only in comparison with another of the same process
 */
@Internal
public record Moment(Instant wall, Instant steady) {

    /** A moment at which both clocks show that time. */
    public static Moment of(Instant time) {
        return new Moment(time, time);
    }

    /** The moment at which the wall clock shows that time, unless it is set in between. */
    public Moment atWall(Instant time) {
        return new Moment(time, steady.plus(between(wall, time)));
    }

    /** What the wall clock shows at that steady time, unless it is set in between. */
    public Instant wallAt(Instant steadyTime) {
        return wall.plus(between(steady, steadyTime));
    }

    /** Whether the wall clock has been set forward or back by a second or more since the earlier moment. */
    public boolean isSteppedSince(Moment earlier) {
        return Math.abs(between(earlier.wall, wall).toMillis()
                        - between(earlier.steady, steady).toMillis())
                >= 1000;
    }

    /** {@link Duration#between} takes a slow path for times that are centuries apart. */
    static Duration between(Instant from, Instant to) {
        return Duration.ofSeconds(to.getEpochSecond() - from.getEpochSecond(), (long) to.getNano() - from.getNano());
    }
}
