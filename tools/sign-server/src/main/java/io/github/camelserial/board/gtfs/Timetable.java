package io.github.camelserial.board.gtfs;

import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Schedule;
import io.github.camelserial.timetable.gtfs.Trip;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The departures of one stop or station, on any day of its feed. Safe to share between threads.
 *
 * @deprecated use the {@code timetable:} endpoint of {@code camel-timetable}
 */
@Deprecated(since = "1.2.0")
public final class Timetable {

    private final Schedule schedule;
    private final io.github.camelserial.timetable.gtfs.Timetable timetable;

    Timetable(Schedule schedule, String stop) {
        this.schedule = schedule;
        this.timetable = schedule.timetable(stop);
    }

    public String stopName() {
        return timetable.place().name();
    }

    /** The ids of its platforms. */
    public Set<String> stopIds() {
        return Set.copyOf(timetable.place().stops().keySet());
    }

    Stream<Trip> trips() {
        Set<String> ids = stopIds();
        return schedule.trips().values().stream()
                .filter(trip -> trip.halts().stream().anyMatch(halt -> ids.contains(halt.stopId())));
    }

    public ZoneId feedZone() {
        return schedule.zone();
    }

    /** The name of every line that ever leaves from here. */
    public Set<String> lines() {
        return timetable.servings(false).stream()
                .map(serving -> serving.route().name().value())
                .collect(Collectors.toSet());
    }

    /** The departures from {@code from} and before {@code until}, in order, worked out only as far as they are taken. */
    public Stream<Departure> departures(Instant from, Instant until) {
        return timetable
                .calls(from.getEpochSecond(), until.getEpochSecond(), serving -> true)
                .map(this::departure);
    }

    /** Says so, with the feed's dates, if the day of that moment lies outside them. */
    public Optional<String> outOfDate(Instant moment) {
        return schedule.outOfDate(moment);
    }

    private Departure departure(Call call) {
        Run run = call.run();
        return new Departure(
                Instant.ofEpochSecond(call.scheduled()).atZone(timetable.place().zone()),
                call.line(),
                call.destination().value(),
                call.stop().platform(),
                call.stop().id(),
                call.sequence(),
                new Departure.Run(
                        run.tripId(),
                        call.service().route().id(),
                        run.date(),
                        Duration.ofSeconds(run.start()),
                        Instant.ofEpochSecond(run.startsAt(schedule.zone()))),
                null,
                false);
    }
}
