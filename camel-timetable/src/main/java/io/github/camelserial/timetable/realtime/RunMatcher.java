package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.GtfsTime;
import io.github.camelserial.timetable.gtfs.Network;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Trip;
import io.github.camelserial.timetable.gtfs.TripIndex;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the run that a trip update is about. An id that the timetable has decides. For any other update the rules are
 * tried in their order, and the first that fits exactly one run gives it.
 */
final class RunMatcher {

    /** A feed may count from the second at which a vehicle was sent off, where the timetable has whole minutes. */
    private static final int ABOUT_THE_START = 120;

    /** Times settle a tie only if they are at least this much nearer to one run than to any other. */
    private static final int CLEARLY_NEARER = 60;

    private final Network network;
    private final TripIndex index;
    private final Runs runs;
    private final List<Function<TripUpdate, Stream<Trip>>> rules;

    /** A run, with its trip. */
    record Match(Trip trip, Run run) {}

    RunMatcher(Network network, Runs runs) {
        this.network = network;
        this.runs = runs;
        index = network.index();
        rules = List.of(
                update -> index.withIdPart(update.trip().tripId()).stream().filter(trip -> isOfLine(trip, update)),
                update -> startingWithin(0, update),
                update -> startingWithin(ABOUT_THE_START, update),
                this::withItsScheduledTimes);
    }

    /** For an update whose id the timetable lacks. Null if no rule fits one run. */
    @Nullable
    Match infer(TripUpdate update) {
        for (Function<TripUpdate, Stream<Trip>> rule : rules) {
            Set<List<Object>> vehicles = new HashSet<>();
            List<Match> fitting = rule.apply(update)
                    .filter(trip -> trip.repeats() != Trip.Repeats.BY_HEADWAY && follows(trip, update))
                    .flatMap(trip -> Stream.ofNullable(runs.of(trip, update)).map(run -> new Match(trip, run)))
                    // A trip that the timetable lists twice is one fit.
                    .filter(match -> vehicles.add(List.of(
                            match.trip.service().route().name().value(),
                            match.trip.halts(),
                            match.run.date(),
                            match.run.start())))
                    .toList();
            Match only = fitting.size() == 1 ? fitting.get(0) : settle(fitting, update);
            if (only != null) {
                return only;
            }
        }
        return null;
    }

    private boolean isOfLine(Trip trip, TripUpdate update) {
        return network.route(update.trip().routeId()) == null
                || update.trip().fits(trip.service().route(), trip.service().direction());
    }

    /** The trips of the update's route and direction that start that close to its {@code start_time}. */
    private Stream<Trip> startingWithin(int seconds, TripUpdate update) {
        Descriptor named = update.trip();
        Integer stated = named.start();
        return stated == null
                ? Stream.empty()
                : index.ofRoute(named.routeId()).stream()
                        .filter(trip -> named.fits(
                                trip.service().route(), trip.service().direction()))
                        .filter(trip -> trip.starts().stream()
                                .anyMatch(
                                        start -> Math.floorMod(start - stated + seconds, GtfsTime.DAY) <= 2 * seconds));
    }

    /** The trips that have each scheduled time of the update. One time will do if it also names the line. */
    private Stream<Trip> withItsScheduledTimes(TripUpdate update) {
        List<StopUpdate> timed = update.stops().stream()
                .filter(stop -> stop.departure().aimed() != null && network.stop(stop.stopId()) != null)
                .toList();
        return timed.stream()
                .filter(stop -> network.isNear(stop.stopId()))
                .limit(1)
                .flatMap(stop -> index.at(station(stop.stopId())).stream())
                .filter(trip -> isOfLine(trip, update))
                .filter(trip -> timed.size() > 1
                        || update.trip().routeId().equals(trip.service().route().id())
                        || update.lineName()
                                .equals(trip.service().route().name().value()))
                .filter(trip -> timed.stream().allMatch(stop -> leavesAsAimed(trip, stop)));
    }

    private boolean leavesAsAimed(Trip trip, StopUpdate stop) {
        long aimed = Objects.requireNonNull(stop.departure().aimed());
        LocalDate day = GtfsTime.date(aimed, network.zone());
        long today = aimed - GtfsTime.origin(day, network.zone());
        long yesterday = aimed - GtfsTime.origin(day.minusDays(1), network.zone());
        return trip.halts().stream()
                .filter(halt -> trip.starts().contains((int) (today - halt.departure()))
                        || trip.starts().contains((int) (yesterday - halt.departure())))
                .anyMatch(halt -> station(halt.stopId()).equals(station(stop.stopId())));
    }

    /** Whether most of the update's stops lie on the trip, in its order. That tells the two directions apart. */
    private boolean follows(Trip trip, TripUpdate update) {
        List<String> route =
                trip.halts().stream().map(halt -> station(halt.stopId())).toList();
        int listed = 0;
        int found = 0;
        int reached = 0;
        for (StopUpdate stop : update.stops()) {
            if (!stop.stopId().isEmpty()) {
                int ahead = route.subList(reached, route.size()).indexOf(station(stop.stopId()));
                listed++;
                found += ahead < 0 ? 0 : 1;
                reached += Math.max(0, ahead);
            }
        }
        return listed == 0 || found * 2 > listed;
    }

    /** Among several runs, the only one at the update's very platforms, or the one that its absolute times are nearest to. */
    private @Nullable Match settle(List<Match> fitting, TripUpdate update) {
        List<Match> exact = fitting.stream()
                .filter(match -> update.stops().stream()
                        .allMatch(stop -> match.trip.halts().stream()
                                .anyMatch(halt -> halt.stopId().equals(stop.stopId()))))
                .toList();
        ToLongFunction<Match> distance = match -> runs.distance(match.trip, match.run, update);
        List<Match> nearest = (exact.isEmpty() ? fitting : exact)
                .stream().sorted(Comparator.comparingLong(distance)).toList();
        if (nearest.size() < 2) {
            return nearest.isEmpty() ? null : nearest.get(0);
        }
        // Without a time, only the day can be told.
        long needed = runs.impliedStart(nearest.get(0).trip, update) == null ? Runs.SAME_DAY : CLEARLY_NEARER;
        return distance.applyAsLong(nearest.get(1)) - distance.applyAsLong(nearest.get(0)) >= needed
                ? nearest.get(0)
                : null;
    }

    private String station(String stopId) {
        return network.anyStop(stopId).station();
    }
}
