package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Service;
import io.github.camelserial.timetable.gtfs.Span;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Text;
import io.github.camelserial.timetable.model.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One run as live data has it, from which its departures at the stops shown are taken. */
final class Journey {

    private final Run run;
    private final Service service;
    private final String liveHeadsign;
    private final Stop plannedEnd;
    private List<Visit> visits;

    /** Null if it is the first of the visits. */
    private @Nullable Text origin;

    /** The {@code plannedEnd} is the stop that the timetable's headsigns stand for. */
    Journey(Run run, Service service, List<Visit> visits, Stop plannedEnd, String liveHeadsign) {
        this.run = run;
        this.service = service;
        this.visits = visits;
        this.plannedEnd = plannedEnd;
        this.liveHeadsign = liveHeadsign;
    }

    List<Visit> visits() {
        return visits;
    }

    /** For a run whose first stops are not among its visits. */
    void comesFrom(Text stop) {
        origin = stop;
    }

    /** Whether live data has a time for any of its stops. */
    boolean isPredicted() {
        return visits.stream().anyMatch(visit -> visit.expected != null || visit.doubted != null);
    }

    /** When it is expected at its last stop; null if that is unknown, or if it does not get there. */
    @Nullable
    Long endsAt() {
        Visit last = visits.get(visits.size() - 1);
        return last.skipped ? null : last.expectedArrival;
    }

    void cancel() {
        visits.forEach(visit -> visit.skipped = true);
    }

    /** False if the detour does not fit the trip, which then stays as it is. */
    boolean divert(Detour detour, Function<String, Stop> stops) {
        List<Visit> modified = detour.rewrite(visits, stops);
        visits = modified == null ? visits : modified;
        return modified != null;
    }

    /** Takes over all but the times: skipped stops, platforms, headsigns and boarding. */
    void amend(Map<Integer, StopUpdate> updates, Function<String, @Nullable Stop> stops, Consumer<Flaw> flaws) {
        updates.forEach((index, update) -> {
            Visit visit = visits.get(index);
            visit.skipped = update.isSkipped();
            visit.liveHeadsign = update.headsign();
            visit.boarding = Objects.requireNonNullElse(update.boarding(), visit.boarding);
            if (!update.where().isEmpty() && !update.where().equals(visit.stop.id())) {
                Stop other = stops.apply(update.where());
                if (other == null) {
                    flaws.accept(Flaw.UNKNOWN_STOP);
                } else if (!other.id().equals(visit.stop.parent())) {
                    visit.stop = other;
                }
            }
            if (!update.platform().isEmpty()) {
                visit.stop = new Stop(visit.stop.id(), visit.stop.name(), visit.stop.parent(), update.platform());
            }
        });
    }

    /** Its calls at the stops that pass the test. A departure from which it goes no further counts as cancelled. */
    List<Call> calls(Predicate<Stop> shown, boolean withArrivals) {
        int last = lastServed();
        int first = firstServed(last);
        Span span = Span.of(visits.size(), index -> visits.get(index).stop);
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < visits.size(); i++) {
            Visit visit = visits.get(i);
            if (shown.test(visit.stop)) {
                if (visit.boarding && span.leaves(i)) {
                    add(calls, i, false, visit.skipped || i >= last ? null : way(i, first, last));
                }
                if (withArrivals && visit.alighting && (span.arrives(i) || origin != null)) {
                    add(calls, i, true, visit.skipped || (i <= first && origin == null) ? null : way(i, first, last));
                }
            }
        }
        return calls;
    }

    /** -1 if it serves none. */
    private int lastServed() {
        int last = visits.size() - 1;
        while (last >= 0 && visits.get(last).skipped) {
            last--;
        }
        return last;
    }

    private int firstServed(int last) {
        int first = 0;
        while (first < last && visits.get(first).skipped) {
            first++;
        }
        return first;
    }

    /** Without a {@code way} the call is cancelled. */
    private void add(List<Call> calls, int index, boolean arrival, Call.@Nullable Way way) {
        Visit visit = visits.get(index);
        Long planned = arrival ? visit.arrival : visit.departure;
        Long expected = arrival ? visit.expectedArrival : visit.expected;
        Long time = planned != null ? planned : expected;
        if (time != null) {
            Long overdue = visit.likelyDelay == null ? null : time + visit.likelyDelay;
            calls.add(new Call(
                    run,
                    service,
                    visit.stop,
                    visit.sequence,
                    arrival,
                    time,
                    way == null ? Call.Live.CANCELLED : new Call.Live(expected, overdue, false, goneAfter(index, time)),
                    way != null ? way : new Call.Way(origin(0), visit.headsign.or(plannedEnd.label()), List.of())));
        }
    }

    private Call.Way way(int index, int first, int last) {
        Visit visit = visits.get(index);
        Stop end = visits.get(last).stop;
        Text planned = visit.headsign.or(end.label());
        Text destination = Text.liveHeadsign(Labels.firstGiven(visit.liveHeadsign, liveHeadsign))
                .or(
                        end.station().equals(plannedEnd.station())
                                ? planned
                                : end.label().or(planned));
        return new Call.Way(
                origin(first),
                destination,
                Call.via(
                        next -> visits.get(next).skipped ? null : visits.get(next).stop, index, last, visit.stop, end));
    }

    private Text origin(int first) {
        return origin != null ? origin : visits.get(first).stop.label();
    }

    /**
     * A vehicle that is at a later stop has left this one. Feeds drop the stops that lie behind, so one with no time
     * here that is early further on was that early here too.
     */
    private long goneAfter(int index, long time) {
        if (visits.get(index).stated != null) {
            return Long.MAX_VALUE;
        }
        for (Visit later : visits.subList(index + 1, visits.size())) {
            Long stated = later.stated;
            Long planned = later.departure;
            if (stated != null) {
                boolean dropped = visits.get(index).expected == null;
                return dropped && planned != null ? Math.min(stated, time + stated - planned) : stated;
            }
        }
        return Long.MAX_VALUE;
    }
}
