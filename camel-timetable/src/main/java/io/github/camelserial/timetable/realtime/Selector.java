package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Route;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Timetable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An {@code EntitySelector}. All that it says must hold for one and the same service. */
record Selector(
        String agencyId,
        String routeId,
        int routeType,
        int direction,
        @Nullable Descriptor trip,
        String stopId) {

    /** The agency of a selector for all of them. No feed has a line end in an id. */
    static final String ANY_AGENCY = "\n";

    /** The basic route type for each hundred of the extended ones, such as 3 for the buses from 700. */
    private static final Map<Integer, Integer> BASIC_TYPES =
            Map.of(1, 2, 2, 3, 3, 2, 4, 1, 7, 3, 8, 11, 9, 0, 10, 4, 12, 4, 14, 7);

    static Selector read(Fields selector) {
        Fields trip = selector.message(4);
        return new Selector(
                selector.id(1),
                selector.id(2),
                selector.integer(3, -1),
                selector.integer(6, -1),
                trip.isEmpty() ? null : Descriptor.read(trip),
                selector.id(5));
    }

    boolean namesStopOrRun() {
        return !stopId.isEmpty() || namesRun();
    }

    private boolean namesRun() {
        return trip != null && (!trip.tripId().isEmpty() || trip.start() != null);
    }

    boolean concerns(Audience audience) {
        if (trip != null && namesRun()) {
            return audience.calls().stream().anyMatch(call -> isRun(trip, call.run()) && fits(call.serving()));
        }
        boolean byService = !agencyId.isEmpty()
                || !routeId.isEmpty()
                || routeType >= 0
                || (trip != null && !trip.routeId().isEmpty());
        return byService
                ? audience.servings().stream().anyMatch(this::fits)
                : !stopId.isEmpty() && audience.stops().stream().anyMatch(this::isAt);
    }

    private static boolean isRun(Descriptor trip, Run run) {
        return trip.readable()
                && (trip.tripId().isEmpty() || trip.tripId().equals(run.tripId()))
                && (trip.date() == null || run.date().equals(trip.date()))
                && (trip.start() == null || trip.start() == run.start());
    }

    private boolean fits(Timetable.Serving serving) {
        Route route = serving.route();
        return (agencyId.isEmpty()
                        || agencyId.equals(ANY_AGENCY)
                        || route.agencyId().isEmpty()
                        || agencyId.equals(route.agencyId()))
                && (routeId.isEmpty() || routeId.equals(route.id()))
                && isType(route.type())
                && (direction < 0 || serving.direction() < 0 || direction == serving.direction())
                && (trip == null || trip.fits(route, serving.direction()))
                && (stopId.isEmpty() || isAt(serving.stop()));
    }

    private boolean isType(int type) {
        return routeType < 0 || routeType == type || routeType == BASIC_TYPES.getOrDefault(type / 100, -1);
    }

    private boolean isAt(Stop stop) {
        return stopId.equals(stop.id()) || stopId.equals(stop.parent());
    }
}
