package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.GtfsTime;
import io.github.camelserial.timetable.gtfs.Halt;
import io.github.camelserial.timetable.gtfs.Network;
import io.github.camelserial.timetable.gtfs.Route;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Text;
import io.github.camelserial.timetable.gtfs.Trip;
import java.time.LocalDate;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the timetable tells of an added trip that lists only some of its stops. Say it lists Mill and Birch, and all
 * trips that call at both in that order are of line 1 and go on to Zinnia. Then so does the added one.
 *
 * @param route null unless all trips that fit have one line
 * @param destination empty unless they all have one
 * @param origin the same
 * @param endsThere whether trips of the timetable end at the last stop that is listed
 * @param goesOn whether trips fit, and all of them go further
 */
record Likeness(@Nullable Route route, Text destination, Text origin, boolean endsThere, boolean goesOn) {

    /** Where the trips of a day differ, those that run this close to the added one decide. */
    private static final int SAME_HOUR = 3600;

    /** {@code stops} are the listed ones, and {@code time} is when it is at one of them. */
    static Likeness of(Network network, Descriptor named, List<Stop> stops, long time) {
        List<Trip> nearby = stops.stream()
                .filter(stop -> network.isNear(stop.id()))
                .flatMap(stop -> network.index().at(stop.station()).stream())
                .distinct()
                .toList();
        IdentityHashMap<List<Halt>, Boolean> passes = new IdentityHashMap<>();
        LocalDate day = GtfsTime.date(time, network.zone());
        List<Trip> fitting = nearby.stream()
                .filter(trip -> network.route(named.routeId()) == null
                        || named.fits(trip.service().route(), trip.service().direction()))
                .filter(trip -> passes.computeIfAbsent(trip.halts(), halts -> passesAll(network, halts, stops)))
                .toList();
        fitting = narrow(fitting, trip -> network.runs(trip, day));
        fitting = narrow(
                fitting,
                trip -> network.runsOn(trip, Stream.of(day.minusDays(1), day))
                        .map(run -> time - run.startsAt(network.zone()))
                        .anyMatch(since -> since > -SAME_HOUR && since < trip.duration() + SAME_HOUR));
        String last = stops.get(stops.size() - 1).station();
        Predicate<Trip> endsThere =
                trip -> network.anyStop(trip.last().stopId()).station().equals(last);
        Route route = only(fitting, trip -> trip.service().route(), Route::name);
        Text destination = only(
                fitting,
                trip -> new Text("trip_headsign", trip.id(), trip.service().headsign())
                        .or(network.anyStop(trip.last().stopId()).label()),
                text -> text);
        Text origin = only(
                fitting, trip -> network.anyStop(trip.halts().get(0).stopId()).label(), text -> text);
        boolean ends = stops.size() > 1
                && (fitting.isEmpty() ? nearby : fitting).stream().anyMatch(endsThere);
        return new Likeness(
                route,
                Objects.requireNonNullElse(destination, Text.NONE),
                Objects.requireNonNullElse(origin, Text.NONE),
                ends,
                !fitting.isEmpty() && fitting.stream().noneMatch(endsThere));
    }

    private static boolean passesAll(Network network, List<Halt> halts, List<Stop> stops) {
        int found = 0;
        for (Halt halt : halts) {
            if (found < stops.size()
                    && network.anyStop(halt.stopId())
                            .station()
                            .equals(stops.get(found).station())) {
                found++;
            }
        }
        return found == stops.size();
    }

    /** Those that pass the test, or all if none does. */
    private static List<Trip> narrow(List<Trip> trips, Predicate<Trip> test) {
        List<Trip> passing = trips.stream().filter(test).toList();
        return passing.isEmpty() ? trips : passing;
    }

    /** What all the trips have under one name, or null. */
    private static <T> @Nullable T only(List<Trip> trips, Function<Trip, T> property, Function<T, Text> name) {
        List<T> all = trips.stream().map(property).toList();
        return all.stream().map(each -> name.apply(each).value()).distinct().count() == 1 ? all.get(0) : null;
    }
}
