package io.github.camelserial.meandr.driver;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Notices a pace of EEPROM writes that would wear a display out. */
final class WearWatch {
    /** The manual's figure. */
    static final int LIFETIME_WRITES = 100_000;

    /** This many writes to one cell within the window would use up the EEPROM in under five years. */
    static final int WRITES = 20;

    static final Duration WINDOW = Duration.ofHours(8);

    private final Map<List<Integer>, Deque<Long>> recent = new HashMap<>();
    private @Nullable Long warnedAt;

    /** Counts a write. If a warning is due, which is once per window at most, gives the lifetime at this pace. */
    Optional<Duration> wrote(int line, int column, long nanos) {
        Deque<Long> times = recent.computeIfAbsent(List.of(line, column), cell -> new ArrayDeque<>());
        times.add(nanos);
        if (times.size() < WRITES) {
            return Optional.empty();
        }
        long span = nanos - times.remove();
        if (span > WINDOW.toNanos() || (warnedAt != null && nanos - warnedAt < WINDOW.toNanos())) {
            return Optional.empty();
        }
        warnedAt = nanos;
        return Optional.of(Duration.ofNanos(span / (WRITES - 1)).multipliedBy(LIFETIME_WRITES));
    }
}
