package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.model.Labels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the visit that each stop time of an update is about. */
final class StopMatcher {

    private final List<Visit> visits;
    private final Function<String, Stop> stops;
    private final long now;
    private final Consumer<Flaw> flaws;

    StopMatcher(List<Visit> visits, Function<String, Stop> stops, long now, Consumer<Flaw> flaws) {
        this.visits = visits;
        this.stops = stops;
        this.now = now;
        this.flaws = flaws;
    }

    /** The stop time for each index that has one. Two that differ cancel out, unless one only skips the old platform. */
    NavigableMap<Integer, StopUpdate> match(List<StopUpdate> updates) {
        NavigableMap<Integer, StopUpdate> matched = new TreeMap<>();
        Set<Integer> disputed = new HashSet<>();
        int reached = -1;
        for (int i = 0; i < updates.size(); i++) {
            StopUpdate update = updates.get(i);
            int index = find(update, reached, i + 1 < updates.size() ? updates.get(i + 1) : null);
            if (index < 0) {
                flaws.accept(Flaw.UNKNOWN_STOP);
                continue;
            }
            reached = index;
            StopUpdate other = matched.putIfAbsent(index, update);
            if (other != null
                    && other.isSkipped() != update.isSkipped()
                    && !other.where().equals(update.where())) {
                matched.put(index, other.isSkipped() ? update : other);
            } else if (other != null && !other.equals(update) && !(other.isSkipped() && update.isSkipped())) {
                disputed.add(index);
                flaws.accept(Flaw.CONTRADICTORY_UPDATES);
            }
        }
        disputed.forEach(index -> matched.put(index, StopUpdate.NO_DATA));
        return matched;
    }

    private int find(StopUpdate update, int reached, @Nullable StopUpdate next) {
        Integer sequence = update.sequence();
        List<Integer> ofNumber =
                sequence == null || sequence < 0 ? List.of() : indexes(visit -> visit.sequence == sequence);
        int numbered = ofNumber.isEmpty() ? -1 : ofNumber.get(0);
        boolean moved = !update.assignedStopId().isEmpty();
        if (numbered >= 0 && (moved || update.stopId().isEmpty())) {
            return numbered;
        }
        List<Integer> named = visitsAt(Labels.firstGiven(update.stopId(), update.assignedStopId()));
        if (named.contains(numbered)) {
            return numbered;
        }
        if (sequence != null && !named.isEmpty()) {
            flaws.accept(Flaw.WRONG_SEQUENCE);
        }
        return named.size() <= 1 ? named.stream().findFirst().orElse(-1) : amongLoops(named, update, reached, next);
    }

    /** The visits at that stop. If there are none, those at its station: feeds tell of a new platform that way. */
    private List<Integer> visitsAt(String stopId) {
        List<Integer> exact = indexes(visit -> visit.stop.id().equals(stopId));
        if (!exact.isEmpty()) {
            return exact;
        }
        String station = stops.apply(stopId).station();
        return indexes(visit -> visit.stop.station().equals(station));
    }

    /** A trip calls there more than once. The neighbours in the update narrow it down, and then the time does. */
    private int amongLoops(List<Integer> named, StopUpdate update, int reached, @Nullable StopUpdate next) {
        List<Integer> candidates = narrow(named, index -> index > reached);
        if (next != null) {
            List<Integer> following = next.stopId().isEmpty()
                    ? indexes(visit -> Objects.equals(next.sequence(), visit.sequence))
                    : visitsAt(next.stopId());
            candidates = narrow(candidates, index -> following.stream().anyMatch(later -> later > index));
        }
        Long time = update.time();
        if (time != null) {
            return Collections.min(candidates, Comparator.comparingLong(index -> Math.abs(planned(index) - time)));
        }
        int delay = Stream.of(update.departure().delay(), update.arrival().delay())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(0);
        // Feeds drop the stops that lie behind. Among several stop times, the first that fits keeps their order.
        return reached >= 0 || (next != null && next.stopId().equals(update.stopId()))
                ? candidates.get(0)
                : narrow(candidates, index -> planned(index) + delay >= now).get(0);
    }

    private long planned(int index) {
        return Objects.requireNonNullElse(visits.get(index).departure, 0L);
    }

    /** Those that pass the test, or all if none does. */
    private static List<Integer> narrow(List<Integer> indexes, Predicate<Integer> test) {
        List<Integer> passing = indexes.stream().filter(test).toList();
        return passing.isEmpty() ? indexes : passing;
    }

    private List<Integer> indexes(Predicate<Visit> test) {
        List<Integer> indexes = new ArrayList<>(1);
        for (int index = 0; index < visits.size(); index++) {
            if (visits.get(index).sequence != Visit.UNNUMBERED && test.test(visits.get(index))) {
                indexes.add(index);
            }
        }
        return indexes;
    }
}
