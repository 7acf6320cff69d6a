package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Service;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run as live data has it, from which its departures at the stops shown are taken. */
final class Journey {

    private final Run run;
    private final Service service;
    private final String liveHeadsign;
    private final Stop plannedEnd;
    private List<Visit> visits;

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
        });
    }

    /** Its departures at the stops that pass the test. One from which it goes no further counts as cancelled. */
    List<Call> calls(Predicate<Stop> shown) {
        int last = visits.size() - 1;
        while (last >= 0 && visits.get(last).skipped) {
            last--;
        }
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < visits.size() - 1; i++) {
            Visit visit = visits.get(i);
            Long time = visit.departure != null ? visit.departure : visit.expected;
            if (time != null && visit.boarding && shown.test(visit.stop)) {
                calls.add(visit.skipped || i >= last ? cancelled(visit, time) : running(i, last, time));
            }
        }
        return calls;
    }

    private Call cancelled(Visit visit, long time) {
        return new Call(
                run,
                service,
                visit.stop,
                visit.sequence,
                time,
                null,
                true,
                Long.MAX_VALUE,
                visit.headsign.or(plannedEnd.label()),
                List.of());
    }

    private Call running(int index, int last, long time) {
        Visit visit = visits.get(index);
        Stop end = visits.get(last).stop;
        Text planned = visit.headsign.or(end.label());
        Text destination = Text.liveHeadsign(Labels.firstGiven(visit.liveHeadsign, liveHeadsign))
                .or(
                        end.station().equals(plannedEnd.station())
                                ? planned
                                : end.label().or(planned));
        Stream<Stop> next = visits.subList(index + 1, last).stream()
                .filter(later -> !later.skipped)
                .map(later -> later.stop);
        return new Call(
                run,
                service,
                visit.stop,
                visit.sequence,
                time,
                visit.expected,
                false,
                goneAfter(index, time),
                destination,
                Call.via(visit.stop, next, end));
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
