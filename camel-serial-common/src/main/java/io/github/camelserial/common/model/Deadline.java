package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When something runs out: as soon as either clock has reached its time. A duration such as {@code validFor} runs on
 * the steady clock, so that setting the wall clock neither ends nor prolongs it.
 *
 * @param wall by {@link Moment#wall}; null if that clock does not count
 * @param steady by {@link Moment#steady}; null if that clock does not count
 */
@Internal
public record Deadline(@Nullable Instant wall, @Nullable Instant steady) {

    public static final Deadline NEVER = new Deadline(null, null);

    /** The wall clock may be set while a deadline is awaited, so nobody sleeps longer than this. */
    private static final Duration LONGEST_SLEEP = Duration.ofSeconds(1);

    /** A deadline at that time of day, or {@link #NEVER} for null. */
    public static Deadline at(@Nullable Instant wall) {
        return wall == null ? NEVER : new Deadline(wall, null);
    }

    /** A deadline that long after {@code start}, on the steady clock. */
    public static Deadline after(Moment start, Duration time) {
        return new Deadline(null, start.steady().plus(time));
    }

    public boolean isNever() {
        return wall == null && steady == null;
    }

    public boolean isReached(Moment now) {
        return (wall != null && !now.wall().isBefore(wall))
                || (steady != null && !now.steady().isBefore(steady));
    }

    /** The earlier of the two deadlines. */
    public Deadline or(Deadline other) {
        return other.isNever() || equals(other)
                ? this
                : isNever() ? other : new Deadline(earlier(wall, other.wall), earlier(steady, other.steady));
    }

    /** The time of day at which the deadline is reached, provided that nobody sets the wall clock; null for never. */
    public @Nullable Instant wallTime(Moment now) {
        return earlier(wall, steady == null ? null : now.wallAt(steady));
    }

    /** The milliseconds to wait before checking the deadline again; {@link Long#MAX_VALUE} for never. */
    public long millisToSleep(Moment now) {
        Instant time = wallTime(now);
        if (time == null) {
            return Long.MAX_VALUE;
        }
        Duration left = Moment.between(now.wall(), time);
        return left.isNegative() ? 1 : (left.compareTo(LONGEST_SLEEP) < 0 ? left : LONGEST_SLEEP).toMillis() + 1;
    }

    private static @Nullable Instant earlier(@Nullable Instant a, @Nullable Instant b) {
        return a == null || (b != null && b.isBefore(a)) ? b : a;
    }
}
