package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The stops whose departures are shown together: one stop, or the platforms of a station.
 *
 * @param stops by their ids
 * @param wholeStations the stations that were asked for, and so include any platform that live data adds
 * @param neighbours its stops and all others of their stations, from which a vehicle may be moved here
 * @param zone the zone of the clocks there, which on a long line may not be the feed's
 */
@Internal
public record Place(
        String name, Map<String, Stop> stops, Set<String> wholeStations, Set<String> neighbours, ZoneId zone) {

    public boolean includes(Stop stop) {
        return stops.containsKey(stop.id()) || wholeStations.contains(stop.parent());
    }

    public Set<String> stations() {
        Set<String> stations = new HashSet<>(2);
        stops.values().forEach(stop -> stations.add(stop.station()));
        return stations;
    }
}
