package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Network;
import io.github.camelserial.timetable.gtfs.Route;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Service;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Text;
import io.github.camelserial.timetable.gtfs.Trip;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run that has no timetable but the stops and times which its update lists. */
final class ListedTrip {

    private final Network network;
    private final TripUpdate update;
    private final Descriptor named;
    private final List<Visit> visits = new ArrayList<>();
    private final Map<Integer, StopUpdate> updates = new HashMap<>();

    /** The update must {@link TripUpdate#listsItsStops list its stops}. */
    ListedTrip(Network network, TripUpdate update, Function<String, Stop> stops) {
        this.network = network;
        this.update = update;
        named = update.trip();
        List<StopUpdate> listed = new ArrayList<>(update.stops());
        listed.removeIf(stop -> stop.where().isEmpty());
        if (listed.stream().allMatch(stop -> stop.sequence() != null)) {
            listed.sort(Comparator.comparingInt(stop -> Objects.requireNonNull(stop.sequence())));
        }
        for (StopUpdate stop : listed) {
            Long arrival = stop.arrival().planned();
            Long departure = stop.departure().planned();
            updates.put(visits.size(), stop);
            visits.add(new Visit(
                    visits.size() + 1,
                    stops.apply(stop.where()),
                    arrival != null ? arrival : departure,
                    departure != null ? departure : arrival));
        }
    }

    /** The journey that takes the place of a trip's. {@code predict} lays the update's stop times over it. */
    Journey replacing(Trip trip, Run run, BiConsumer<Journey, Map<Integer, StopUpdate>> predict) {
        Text headsign = new Text("trip_headsign", run.tripId(), trip.service().headsign());
        return journey(
                run, trip.service(), headsign, network.anyStop(trip.last().stopId()), predict);
    }

    /** The journey of a vehicle besides the timetable's. */
    Journey added(Run run, BiConsumer<Journey, Map<Integer, StopUpdate>> predict) {
        long time = visits.stream()
                .map(visit -> visit.departure)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        Likeness like = Likeness.of(
                network, named, visits.stream().map(visit -> visit.stop).toList(), time);
        Service same = network.service(named.tripId());
        Service service = service(same, like);
        Text own = new Text("trip_headsign", run.tripId(), service.headsign());
        Stop last = visits.get(visits.size() - 1).stop;
        // Only a new or replacing trip must list all its stops. Another may go on beyond the last one.
        boolean complete = named.relationship() == Descriptor.Relationship.NEW
                || named.relationship() == Descriptor.Relationship.REPLACEMENT;
        boolean ends = complete
                || (own.value().isEmpty() ? like.endsThere() : last.name().equals(own.value()));
        Journey journey;
        if (ends) {
            journey = journey(run, service, own, complete || own.value().isEmpty() ? Stop.unlisted("") : last, predict);
        } else {
            // Unless it is known to go on, the last stop gets no departure.
            visits.get(visits.size() - 1).boarding = like.goesOn()
                    || (!own.value().isEmpty()
                            && Objects.requireNonNull(updates.get(visits.size() - 1))
                                            .departure()
                                            .planned()
                                    != null);
            visits.add(new Visit(Visit.UNNUMBERED, Stop.unlisted(""), null, null));
            journey = journey(run, service, own.or(like.destination()), Stop.unlisted(""), predict);
        }
        if (!complete && !like.origin().value().equals(visits.get(0).stop.name())) {
            journey.comesFrom(like.origin());
        }
        return journey;
    }

    /** The line is the update's, else that of the trip whose id it has or extends, else that of the trips like it. */
    private Service service(@Nullable Service same, Likeness like) {
        Service related = same != null ? same : Extras.origin(named.tripId(), network::service);
        Route unlisted = new Route(named.routeId(), "", -1, new Text("route_short_name", "", update.lineName()));
        Route route = Stream.of(
                        network.route(named.routeId()),
                        related == null ? null : related.route(),
                        named.routeId().isEmpty() && update.lineName().isEmpty() ? like.route() : null)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(unlisted);
        return new Service(
                route,
                named.direction() >= 0 || related == null ? named.direction() : related.direction(),
                same == null ? "" : same.headsign());
    }

    private Journey journey(
            Run run,
            Service service,
            Text headsign,
            Stop plannedEnd,
            BiConsumer<Journey, Map<Integer, StopUpdate>> predict) {
        visits.forEach(visit -> visit.headsign = headsign);
        Journey journey = new Journey(run, service, visits, plannedEnd, update.headsign());
        predict.accept(journey, updates);
        return journey;
    }
}
