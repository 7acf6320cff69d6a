package io.github.camelserial.signs.history;

import io.github.camelserial.common.model.Moment;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Watches for a clock that leaps ahead by more than a day, as after a wrong answer from a time server. Such a clock is in
 * doubt until it has held for a day. One thread uses it.
 */
final class Leaps {

    private static final Duration DAY = Duration.ofDays(1);

    private @Nullable Moment last;

    /** The latest time that is not in doubt. */
    private Instant reached = Instant.EPOCH;

    /** The first reading after a leap. */
    private @Nullable Moment doubted;

    /** Times after {@code after} are too late by {@code by}. Both are in milliseconds. */
    record Correction(long after, long by) {

        long of(long time) {
            return time > after ? time - by : time;
        }
    }

    /** The first reading is compared with the end of the stored history, which is 0 if there is none. */
    void read(Moment now, long completeUntil) {
        if (last == null) {
            reached = completeUntil > 1 ? Instant.ofEpochMilli(completeUntil) : now.wall();
        } else if (doubted == null) {
            // A clock that was set back, even to 1970, does not leap by returning to where it was.
            reached = Collections.max(List.of(reached, last.wallAt(now.steady())));
        }
        last = now;
        if (doubted != null && now.steady().isAfter(doubted.steady().plus(DAY))) {
            doubted = null;
            reached = now.wall();
        } else if (doubted == null && now.wall().isAfter(reached.plus(DAY))) {
            doubted = now;
        }
    }

    boolean isInDoubt() {
        return doubted != null;
    }

    /** What the history's times need if the clock has come back from its leap; else null. */
    @Nullable
    Correction correction() {
        if (doubted == null || last == null || last.wall().isBefore(reached.minus(DAY))) {
            return null;
        }
        long from = reached.toEpochMilli();
        long to = doubted.wall().toEpochMilli();
        long back = doubted.wallAt(last.steady()).toEpochMilli() - last.wall().toEpochMilli();
        // No corrected time may come before the leap, or the order of the changes would be lost.
        return back > DAY.toMillis() ? new Correction((from + to) / 2, Math.min(back, to - from)) : null;
    }

    void corrected() {
        doubted = null;
    }
}
