package io.github.camelserial.common.keep;

import java.time.Duration;

/**
 * How long a statement holds.
 *
 * @param <S> the device's statements
 * @param until by {@link System#nanoTime()}
 * @param fallback what takes its place then
 * @deprecated Only {@link KeepingDriver} uses it. Extend {@link LayeredDriver}, which ends texts and shows their
 *     fallbacks by itself.
 */
@Deprecated(since = "1.2.0")
public record Validity<S>(long until, S fallback) {

    /** Counts from now, so that the time in the queue is part of it. */
    public static <S> Validity<S> of(Duration time, S fallback) {
        return new Validity<>(System.nanoTime() + time.toNanos(), fallback);
    }

    Duration left() {
        return Duration.ofNanos(until - System.nanoTime());
    }

    boolean isOver() {
        return until - System.nanoTime() <= 0;
    }
}
