package io.github.camelserial.timetable.realtime;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.gtfs.Network;
import java.util.function.Predicate;

/**
 * Which entities of a message are kept while it streams past. Each test takes an id.
 *
 * @param routes those to which a trip of interest belongs
 * @param idParts those that are a part of the id of a trip of interest
 * @param knownTrips all that the timetable has
 */
@Internal
public record Interest(
        Predicate<String> trips,
        Predicate<String> routes,
        Predicate<String> stops,
        Predicate<String> idParts,
        Predicate<String> knownTrips,
        Predicate<String> knownRoutes) {

    /** For a caller that has no timetable at hand. */
    public static final Interest ALL =
            new Interest(id -> true, id -> true, id -> true, id -> true, id -> true, id -> true);

    /** The interest in the stops that a timetable was read for. */
    public static Interest in(Network network) {
        return new Interest(
                network.trips()::containsKey,
                id -> !network.index().ofRoute(id).isEmpty(),
                network::isNear,
                id -> !network.index().withIdPart(id).isEmpty(),
                id -> network.service(id) != null,
                id -> network.route(id) != null);
    }
}
