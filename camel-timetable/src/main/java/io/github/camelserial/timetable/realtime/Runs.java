package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.GtfsTime;
import io.github.camelserial.timetable.gtfs.Halt;
import io.github.camelserial.timetable.gtfs.Network;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Trip;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the day and the start of the run that an update on a known trip is about. */
final class Runs {

    /** An update without a date is about a run that is under way within this time of it. */
    static final long SAME_DAY = Duration.ofHours(12).toSeconds();

    /** Some feeds give the true start for the planned one. Beyond this, the id stands for another trip by now. */
    private static final long SAME_START = Duration.ofMinutes(15).toSeconds();

    private final Network network;

    Runs(Network network) {
        this.network = network;
    }

    /** The run, or null if there is none or no telling which. On a trip that keeps a headway it may start any time. */
    @Nullable
    Run of(Trip trip, TripUpdate update) {
        Descriptor named = update.trip();
        boolean otherRoute = network.route(named.routeId()) != null
                && !named.routeId().equals(trip.service().route().id());
        if (!named.readable() || otherRoute) {
            return null;
        }
        Long implied = impliedStart(trip, update);
        LocalDate date = named.date();
        LocalDate today = GtfsTime.date(implied != null ? implied : update.measured(), network.zone());
        ToLongFunction<Run> distance = run -> distance(trip, run, implied, update.measured());
        // For a trip that starts after midnight, feeds often give the date of the calendar.
        Stream<LocalDate> days = date != null
                ? Stream.of(date, date.minusDays(1))
                : today.minusDays(2).datesUntil(today.plusDays(2));
        return days.filter(day -> network.runs(trip, day))
                .flatMap(day -> starts(trip, named.start(), day, implied)
                        .filter(start -> date == null || day.equals(date) || start >= GtfsTime.DAY)
                        .map(start -> new Run(trip.id(), day, start)))
                .filter(run -> run.date().equals(date) || distance.applyAsLong(run) < SAME_DAY)
                .min(Comparator.comparingLong(distance))
                .orElse(null);
    }

    /** When the trip must have started if the first absolute time of the update is on time; null if it has none. */
    @Nullable
    Long impliedStart(Trip trip, TripUpdate update) {
        for (StopUpdate stop : update.stops()) {
            Long time = stop.departure().scheduled() != null ? stop.departure().scheduled() : stop.time();
            List<Halt> halts = trip.halts().stream()
                    .filter(halt -> stop.stopId().isEmpty()
                            ? Objects.equals(stop.sequence(), halt.sequence())
                            : stop.stopId().equals(halt.stopId()))
                    .toList();
            if (time != null && halts.size() == 1 && halts.get(0).isTimed()) {
                return time - halts.get(0).departure();
            }
        }
        return null;
    }

    /** The starts that a run on that day may have. A stated one may be 24 hours short, as a clock would show it. */
    private Stream<Integer> starts(Trip trip, @Nullable Integer stated, LocalDate day, @Nullable Long implied) {
        Stream<Integer> readings = stated == null ? Stream.empty() : Stream.of(stated, stated + GtfsTime.DAY);
        return switch (trip.repeats()) {
            case NEVER ->
                stated == null
                                || readings.anyMatch(
                                        start -> Math.abs(start - trip.starts().get(0)) <= SAME_START)
                        ? trip.starts().stream()
                        : Stream.empty();
            case AT_EXACT_TIMES -> readings.filter(trip.starts()::contains);
            case BY_HEADWAY -> {
                long since = implied == null ? -1 : implied - GtfsTime.origin(day, network.zone());
                Stream<Integer> any = stated != null || since < 0 ? readings : Stream.of((int) since);
                yield any.filter(start -> start < GtfsTime.DAY
                        || trip.starts().stream().anyMatch(planned -> planned + SAME_START >= start));
            }
        };
    }

    private long distance(Trip trip, Run run, @Nullable Long implied, long measured) {
        long start = run.startsAt(network.zone());
        return implied != null
                ? Math.abs(implied - start)
                : Math.max(0, Math.max(start - measured, measured - start - trip.duration()));
    }

    /** How far the run is from the update's absolute times, or without any, from the time of its measurement. */
    long distance(Trip trip, Run run, TripUpdate update) {
        return distance(trip, run, impliedStart(trip, update), update.measured());
    }
}
