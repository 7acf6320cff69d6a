package io.github.camelserial.timetable.source;

import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.gtfs.Text;
import io.github.camelserial.timetable.gtfs.Timetable;
import io.github.camelserial.timetable.model.Query;
import io.github.camelserial.timetable.model.Rule;
import io.github.camelserial.timetable.model.Selection;
import io.github.camelserial.timetable.realtime.Predictions;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Works out the rows of one board at one moment: the timetable's, with those of live data in place of its runs. */
final class GtfsRows {

    /** Most boards are full within this time, and each further look ahead goes twice as far. */
    private static final long FIRST_LOOK = Duration.ofMinutes(20).toSeconds();

    /** Two trips that look alike, and are expected within this time of each other, are one vehicle. */
    private static final long SAME_VEHICLE = 120;

    private final Query query;
    private final Schedule schedule;
    private final List<Timetable> timetables;
    private final Predictions live;
    private final long now;
    private final Predicate<Timetable.Serving> shown;
    private final Set<Object> vehicles = new HashSet<>();
    private final Set<List<Object>> offered = new HashSet<>();
    private final Map<Run, Timetable> firstStops = new HashMap<>();

    GtfsRows(
            Query query,
            Realtime.State state,
            List<Timetable> timetables,
            long now,
            Predicate<Timetable.Serving> shown) {
        this.query = query;
        this.schedule = state.schedule();
        this.timetables = timetables;
        this.live = state.predictions();
        this.now = now;
        this.shown = shown;
    }

    List<Call> calls() {
        long horizon = now + Query.HORIZON.toSeconds();
        long from = now + query.leadTime().toSeconds();
        Deque<Call> predicted = new ArrayDeque<>(predicted(from, horizon));
        Selection<Call> selection = new Selection<>(query, now);
        for (long step = FIRST_LOOK; from < horizon && !selection.isFull(); step *= 2) {
            long until = Math.min(horizon, from + step);
            List<Call> calls = new ArrayList<>();
            for (Timetable timetable : timetables) {
                calls.addAll(timetable.between(from, until, query.arrivals(), shown));
            }
            calls.removeIf(call -> live.supersedes(call.run()));
            calls.replaceAll(this::suspended);
            calls.sort(Call.ORDER);
            if (query.follows(Rule.DOUBLED_TRIPS)) {
                calls.removeIf(call -> live.speaksFor(call) || !vehicles.add(live.vehicle(call)));
            }
            while (!predicted.isEmpty() && (predicted.peek().leaves() < until || until == horizon)) {
                calls.add(predicted.remove());
            }
            calls.sort(Call.ORDER);
            calls.forEach(call -> offer(call, selection));
            from = until;
        }
        return selection.rows();
    }

    /** The calls that live data gives, in order. */
    private List<Call> predicted(long from, long horizon) {
        List<Call> calls = new ArrayList<>();
        for (Timetable timetable : timetables) {
            for (String station : timetable.place().stations()) {
                for (Call call : live.calls(station)) {
                    if (call.arrival() == query.arrivals()
                            && timetable.place().includes(call.stop())
                            && shown.test(call.serving())) {
                        calls.add(suspended(call.at(from)));
                    }
                }
            }
        }
        if (query.follows(Rule.DOUBLED_TRIPS)) {
            dropDoubles(calls);
        }
        calls.removeIf(call -> call.leaves() < from || call.live().goneAfter() < now || call.scheduled() >= horizon);
        // A run that leaves out one of the stops is shown at another.
        List<Call> running = timetables.size() == 1
                ? List.of()
                : calls.stream().filter(call -> !call.cancelled()).toList();
        calls.removeIf(call -> call.cancelled()
                && running.stream()
                        .anyMatch(other ->
                                other.run().equals(call.run()) && !stopOf(other).equals(stopOf(call))));
        calls.sort(Call.ORDER);
        return calls;
    }

    /** Of calls that look alike, one with a prediction is kept, else a cancelled one. Predictions far apart are two vehicles. */
    private void dropDoubles(List<Call> calls) {
        Set<Long> times = new HashSet<>();
        Set<Long> shared = new HashSet<>();
        for (Call call : calls) {
            if (!times.add(call.scheduled())) {
                shared.add(call.scheduled());
            }
        }
        if (shared.isEmpty()) {
            return;
        }
        calls.sort(
                Comparator.comparing((Call call) -> call.expected() == null).thenComparing(call -> !call.cancelled()));
        Map<Object, Call> kept = new HashMap<>();
        calls.removeIf(call -> {
            Call other = shared.contains(call.scheduled()) ? kept.putIfAbsent(live.vehicle(call), call) : null;
            return other != null
                    && (call.expected() == null || Math.abs(call.leaves() - other.leaves()) <= SAME_VEHICLE);
        });
    }

    private Call suspended(Call call) {
        return query.follows(Rule.NO_SERVICE) && live.isSuspended(call, now) ? call.with(Call.Live.CANCELLED) : call;
    }

    /** A run that calls at several of the stops has a row at the first that it is still to leave. */
    private void offer(Call call, Selection<Call> selection) {
        boolean repeated = timetables.size() > 1
                && !call.run().tripId().isEmpty()
                && (!offered.add(List.of(call.run(), call.sequence()))
                        || !firstStops
                                .computeIfAbsent(call.run(), run -> stopOf(call))
                                .equals(stopOf(call)));
        if (!repeated && !selection.isFull()) {
            Text end = call.arrival() ? call.way().origin() : call.destination();
            selection.offer(
                    call,
                    call.leaves(),
                    call.cancelled(),
                    List.of(call.line(), schedule.translate(end, query.language())));
        }
    }

    private Timetable stopOf(Call call) {
        return timetables.stream()
                .filter(timetable -> timetable.place().includes(call.stop()))
                .findFirst()
                .orElseThrow();
    }
}
