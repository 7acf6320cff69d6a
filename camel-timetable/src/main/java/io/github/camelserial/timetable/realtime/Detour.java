package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.GtfsTime;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Stop;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code TripModifications}: stops that some trips leave out, and others that they serve instead.
 *
 * @param starts the runs of a repeated trip that it is about; none for all
 */
record Detour(Set<String> tripIds, Set<LocalDate> dates, Set<Integer> starts, List<Change> changes) {

    /** A {@code Modification}. Without {@code last} it replaces no stop. */
    record Change(Point first, @Nullable Point last, int delay, List<Replacement> replacements) {}

    /** A {@code StopSelector}. */
    record Point(@Nullable Integer sequence, String stopId) {

        int indexIn(List<Visit> visits, int from) {
            return IntStream.range(from, visits.size())
                    .filter(i -> (sequence == null || sequence == visits.get(i).sequence)
                            && (stopId.isEmpty()
                                    ? sequence != null
                                    : stopId.equals(visits.get(i).stop.id())))
                    .findFirst()
                    .orElse(-1);
        }
    }

    /** A {@code ReplacementStop}, whose time counts from the arrival at the stop before the change. */
    record Replacement(String stopId, @Nullable Integer seconds) {}

    static Detour read(Fields detour, Predicate<String> ofInterest) {
        return new Detour(
                detour.messages(1).stream()
                        .flatMap(selected -> selected.ids(1).stream())
                        .filter(ofInterest)
                        .collect(Collectors.toSet()),
                detour.ids(3).stream()
                        .map(Descriptor::date)
                        .filter(Objects::nonNull)
                        .collect(Collectors.toSet()),
                detour.ids(2).stream()
                        .map(GtfsTime::parse)
                        .filter(Objects::nonNull)
                        .collect(Collectors.toSet()),
                detour.messages(4).stream().map(Detour::change).toList());
    }

    private static Change change(Fields change) {
        Fields first = change.message(1);
        Fields last = change.message(2);
        return new Change(
                new Point(first.integer(1), first.id(2)),
                last.isEmpty() ? null : new Point(last.integer(1), last.id(2)),
                change.integer(3, 0),
                change.messages(4).stream()
                        .map(stop -> new Replacement(stop.id(2), stop.integer(1)))
                        .toList());
    }

    boolean affects(Run run) {
        return dates.contains(run.date()) && (starts.isEmpty() || starts.contains(run.start()));
    }

    /**
     * The visits as modified, and numbered from 1. Those that are left out stay in the list, as skipped and without a
     * number. Null if a change names a stop that the trip lacks, or overlaps another.
     */
    @Nullable
    List<Visit> rewrite(List<Visit> visits, Function<String, Stop> stops) {
        List<Span> spans = new ArrayList<>();
        for (Change change : changes) {
            int from = change.first().indexIn(visits, 0);
            Point last = change.last();
            int until = from < 0 || last == null ? from : last.indexIn(visits, from) + 1;
            if (from < 0 || (last != null && until == 0)) {
                return null;
            }
            spans.add(new Span(change, from, until));
        }
        spans.sort(Comparator.comparingInt(Span::from));
        if (IntStream.range(1, spans.size())
                .anyMatch(i -> spans.get(i).from() < spans.get(i - 1).until())) {
            return null;
        }
        List<Visit> modified = new ArrayList<>();
        int done = 0;
        for (Span span : spans) {
            modified.addAll(visits.subList(done, span.until()));
            modified.addAll(span.apply(visits, stops));
            done = span.until();
        }
        modified.addAll(visits.subList(done, visits.size()));
        int number = 1;
        for (Visit visit : modified) {
            visit.sequence = visit.sequence == Visit.UNNUMBERED ? Visit.UNNUMBERED : number++;
        }
        return modified;
    }

    /** A change, with the visits that it replaces: from one index, and before another. */
    private record Span(Change change, int from, int until) {

        /** Skips the visits, delays those after them, and returns what takes their place. */
        List<Visit> apply(List<Visit> visits, Function<String, Stop> stops) {
            Visit reference = visits.get(Math.max(0, from - 1));
            Long base = reference.arrival;
            for (Visit visit : visits.subList(from, until)) {
                visit.skipped = true;
                visit.sequence = Visit.UNNUMBERED;
                visit.boarding = visit.boarding && !visit.equals(visits.get(visits.size() - 1));
            }
            // A change of the way alone delays the stops after the one that it names.
            int delayed = until == from && change.replacements().isEmpty() ? from + 1 : until;
            visits.subList(delayed, visits.size()).forEach(visit -> visit.postpone(change.delay()));
            List<Visit> added = new ArrayList<>();
            for (Replacement replacement : change.replacements()) {
                Integer seconds = replacement.seconds();
                Long time = base == null || seconds == null ? null : base + seconds;
                Visit visit = new Visit(0, stops.apply(replacement.stopId()), time, time);
                visit.headsign = reference.headsign;
                added.add(visit);
            }
            return added;
        }
    }
}
