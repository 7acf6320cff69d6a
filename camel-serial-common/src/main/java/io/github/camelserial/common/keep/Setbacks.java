package io.github.camelserial.common.keep;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts how often in a row each telegram has failed, so that background work leaves out one that the device will not
 * take, and goes on with the others.
 *
 * @param <C> the device's commands
 */
final class Setbacks<C> {
    /**
     * The failures in a row at which a telegram is first paused. Three lost answers set a device aside, so a sign that
     * was only switched off stays below this, and gets its telegram as soon as it is back.
     */
    private static final int FREE_FAILURES = 6;

    private static final Duration FIRST_PAUSE = Duration.ofSeconds(10);
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);
    private static final int MOST_TELEGRAMS = 256;

    private final Map<C, Setback> failures = new LinkedHashMap<>();

    private record Setback(int count, Instant retry) {}

    /** Returns how often it has failed now. */
    int failed(C telegram, Instant now) {
        Setback last = failures.remove(telegram);
        int count = last == null ? 1 : last.count + 1;
        Duration pause = count < FREE_FAILURES
                ? Duration.ZERO
                : FIRST_PAUSE.multipliedBy(1L << Math.min(count - FREE_FAILURES, Short.SIZE));
        failures.put(telegram, new Setback(count, now.plus(Collections.min(List.of(pause, LONGEST_PAUSE)))));
        if (failures.size() > MOST_TELEGRAMS) {
            failures.remove(failures.keySet().iterator().next());
        }
        return count;
    }

    void clear() {
        failures.clear();
    }

    void succeeded(C telegram) {
        failures.remove(telegram);
    }

    /** The telegrams that are left out for now, each with the end of its pause. */
    Map<C, Instant> paused(Instant now) {
        Map<C, Instant> paused = new HashMap<>();
        failures.forEach((telegram, setback) -> {
            if (setback.count >= FREE_FAILURES && now.isBefore(setback.retry)) {
                paused.put(telegram, setback.retry);
            }
        });
        return paused;
    }
}
