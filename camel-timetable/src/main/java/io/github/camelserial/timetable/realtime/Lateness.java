package io.github.camelserial.timetable.realtime;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stops that have no expected time although their run is late, so that their rows outlast the scheduled time.
 * Say a train is 10 minutes late at the stops before and after this one, and its time here is flawed. It is then
 * likely to be 10 minutes late here too.
 */
final class Lateness {

    /** A vehicle that would leave a stop within this time of the measurement, and has no time for it, has left. */
    private static final int JUST_LEFT = 120;

    private Lateness() {}

    /** Sets {@code likelyDelay} in the visits, after the {@link Forecast}. */
    static void estimate(List<Visit> visits, long measured) {
        if (visits.stream().allMatch(visit -> visit.expected != null)) {
            return;
        }
        int next = 0;
        Long before = null;
        for (int i = 0; i < visits.size(); i++) {
            Visit visit = visits.get(i);
            while (next < visits.size() && (next <= i || delay(visits.get(next)) == null)) {
                next++;
            }
            Long after = next < visits.size() ? delay(visits.get(next)) : null;
            if (visit.expected == null && visit.departure != null) {
                boolean passed = before == null
                        && visit.doubted == null
                        && (after == null
                                || listsAllFrom(visits, next)
                                || visit.departure + after < measured + JUST_LEFT);
                visit.likelyDelay = passed ? null : likeliest(before, delay(visit), after);
            }
            before = delay(visit) == null ? before : delay(visit);
        }
    }

    /** A feed that lists one stop after the other drops those that lie behind, so the ones before have been passed. */
    private static boolean listsAllFrom(List<Visit> visits, int first) {
        return visits.subList(first, Math.min(visits.size(), first + 2)).stream()
                .allMatch(visit -> visit.stated != null || visit.doubted != null || visit.skipped);
    }

    /** The least of the delays, if at least half of them are delays at all. */
    private static @Nullable Long likeliest(@Nullable Long before, @Nullable Long own, @Nullable Long after) {
        List<Long> known =
                Stream.of(before, own, after).filter(Objects::nonNull).toList();
        List<Long> late = known.stream().filter(delay -> delay > 0).toList();
        return late.isEmpty() || late.size() * 2 < known.size() ? null : Collections.min(late);
    }

    private static @Nullable Long delay(Visit visit) {
        Long time = visit.expected != null ? visit.expected : visit.doubted;
        return time == null || visit.departure == null ? null : time - visit.departure;
    }
}
