package io.github.camelserial.timetable.realtime;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Works out when a run leaves each stop: a delay holds until a later stop has another, or has no data. */
final class Forecast {

    /** Beyond these, a "delay" is a wrong date, zone or unit. */
    private static final long MOST_LATE = Duration.ofHours(12).toSeconds();

    private static final long MOST_EARLY = Duration.ofHours(1).toSeconds();

    /** Feeds that count in whole minutes may put a later event this much before an earlier one. */
    private static final int ROUNDING = 60;

    private Forecast() {}

    /** Sets {@code stated} and {@code expected} in the visits. The trip's own delay holds up to its first stop time. */
    static void apply(
            List<Visit> visits, Map<Integer, StopUpdate> updates, @Nullable Integer tripDelay, Consumer<Flaw> flaws) {
        Set<Integer> unknown = new HashSet<>();
        updates.forEach((index, update) -> {
            if (update.relationship() == StopUpdate.Relationship.NO_DATA) {
                unknown.add(index);
            } else if (!update.isSkipped() && !state(visits.get(index), update)) {
                unknown.add(index);
                flaws.accept(Flaw.IMPOSSIBLE_TIME);
            }
        });
        for (int index : backwards(visits)) {
            visits.get(index).doubted = visits.get(index).stated;
            visits.get(index).stated = null;
            unknown.add(index);
            flaws.accept(Flaw.IMPOSSIBLE_TIME);
        }
        Long delay = tripDelay == null ? null : Long.valueOf(tripDelay);
        if (delay != null && !isPossible(delay)) {
            delay = null;
            flaws.accept(Flaw.IMPOSSIBLE_TIME);
        }
        for (int i = 0; i < visits.size(); i++) {
            Visit visit = visits.get(i);
            Long stated = visit.stated;
            Long planned = visit.departure;
            Long before = delay;
            if (stated != null || unknown.contains(i)) {
                delay = stated == null || planned == null ? null : stated - planned;
            }
            visit.expected =
                    stated != null || delay == null || planned == null ? stated : Long.valueOf(planned + delay);
            visit.expectedArrival = expectedArrival(visit, before, delay);
        }
    }

    /** A vehicle that makes up time by a shorter wait arrives as late as it was before. */
    private static @Nullable Long expectedArrival(Visit visit, @Nullable Long before, @Nullable Long delay) {
        if (visit.stated != null && visit.statedArrival != null) {
            return visit.statedArrival;
        } else if (visit.expected == null || visit.arrival == null || delay == null) {
            return visit.expected;
        }
        return Math.min(visit.expected, visit.arrival + Math.max(delay, Objects.requireNonNullElse(before, delay)));
    }

    /** Notes the departure that the update states, if any. False if it cannot be true. */
    private static boolean state(Visit visit, StopUpdate update) {
        Long planned = visit.departure;
        Long arrives = update.arrival().expected(visit.arrival);
        Long leaves = update.departure().expected(planned);
        if (leaves == null && arrives != null) {
            // Where the timetable has it wait, it waits for its time and no longer.
            leaves = planned == null || planned.equals(visit.arrival) ? arrives : Math.max(arrives, planned);
        }
        if (leaves == null) {
            return true;
        }
        if (planned != null && !isPossible(leaves - planned)) {
            return false;
        } else if (arrives != null && arrives - leaves > ROUNDING) {
            visit.doubted = planned != null && isPossible(arrives - planned) && leaves <= planned ? arrives : leaves;
            return false;
        }
        visit.stated = leaves;
        visit.statedArrival =
                arrives == null || (visit.arrival != null && !isPossible(arrives - visit.arrival)) ? null : arrives;
        return true;
    }

    /** The neighbours among the stated times that run backwards. Nothing tells which of two is wrong. */
    private static Set<Integer> backwards(List<Visit> visits) {
        Set<Integer> wrong = new HashSet<>();
        int before = -1;
        long timeBefore = 0;
        for (int i = 0; i < visits.size(); i++) {
            Long stated = visits.get(i).stated;
            if (stated != null) {
                if (before >= 0 && timeBefore - stated > ROUNDING) {
                    wrong.addAll(List.of(before, i));
                }
                before = i;
                timeBefore = stated;
            }
        }
        return wrong;
    }

    private static boolean isPossible(long delay) {
        return delay <= MOST_LATE && delay >= -MOST_EARLY;
    }
}
