package io.github.camelserial.board.live;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.board.gtfs.Halt;
import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.GtfsTime;
import io.github.camelserial.timetable.gtfs.Network;
import io.github.camelserial.timetable.gtfs.Route;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Service;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Trip;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A timetable that has one run, of which a departure and its trip's halts tell all.
 *
 * @deprecated use the {@code timetable:} endpoint of {@code camel-timetable}
 */
@Deprecated(since = "1.2.0")
final class SingleRun implements Network {

    private final Call call;
    private final Trip trip;
    private final ZoneId zone;

    SingleRun(Departure departure, List<Halt> halts) {
        call = call(departure);
        // The offset at which that day's times count, which is all that a zone is needed for here.
        long origin = departure.run().start().getEpochSecond() - run().start();
        zone = ZoneOffset.ofTotalSeconds((int) (GtfsTime.origin(run().date(), ZoneOffset.UTC) - origin));
        int first = halts.stream()
                .mapToInt(Halt::departure)
                .filter(time -> time >= 0)
                .findFirst()
                .orElse(run().start());
        int own = (int) (call.scheduled() - departure.run().start().getEpochSecond());
        NavigableMap<Integer, io.github.camelserial.timetable.gtfs.Halt> course = new TreeMap<>();
        for (Halt halt : halts) {
            if (halt.departure() >= 0) {
                course.put(
                        halt.sequence(),
                        halt(halt.sequence(), halt.stopId(), halt.arrival() - first, halt.departure() - first));
            }
        }
        course.putIfAbsent(call.sequence(), halt(call.sequence(), departure.stopId(), own, own));
        if (course.lastKey() == call.sequence()) {
            course.put(Integer.MAX_VALUE, halt(Integer.MAX_VALUE, "", own, own));
        }
        trip = new Trip(
                run().tripId(),
                call.service(),
                "",
                List.copyOf(course.values()),
                first,
                List.of(run().start()),
                first == run().start() ? Trip.Repeats.NEVER : Trip.Repeats.AT_EXACT_TIMES,
                "");
    }

    static Call call(Departure departure) {
        Departure.Run run = departure.run();
        return new Call(
                new Run(run.tripId(), run.serviceDate(), (int) run.startTime().toSeconds()),
                new Service(Route.unlisted(run.routeId()), -1, ""),
                Stop.unlisted(departure.stopId()),
                departure.stopSequence(),
                false,
                departure.time().toEpochSecond(),
                Call.Live.NONE,
                Call.Way.UNKNOWN);
    }

    private static io.github.camelserial.timetable.gtfs.Halt halt(
            int sequence, String stopId, int arrival, int departure) {
        return new io.github.camelserial.timetable.gtfs.Halt(sequence, stopId, arrival, departure, true, true, "");
    }

    Run run() {
        return call.run();
    }

    @Override
    public ZoneId zone() {
        return zone;
    }

    @Override
    public Map<String, Trip> trips() {
        return Map.of(trip.id(), trip);
    }

    @Override
    public boolean runs(Trip any, LocalDate day) {
        return day.equals(run().date());
    }

    @Override
    public @Nullable Service service(String tripId) {
        return tripId.equals(trip.id()) ? trip.service() : null;
    }

    @Override
    public @Nullable Route route(String id) {
        return null;
    }

    @Override
    public @Nullable Stop stop(String id) {
        return null;
    }

    @Override
    public boolean isNear(String stopId) {
        return stopId.equals(call.stop().id());
    }
}
