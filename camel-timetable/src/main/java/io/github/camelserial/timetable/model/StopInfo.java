package io.github.camelserial.timetable.model;

import java.time.ZoneId;
import java.util.Set;

/**
 * What a board is about, whatever it shows at the moment.
 *
 * @param stops the ids and names of its stops and their stations; from SIRI, those that were asked for
 * @param lines the names of the lines that it shows at any time, and from GTFS also their route ids; from SIRI, those of
 *     the latest answer
 * @param zone of the clocks at the stop
 */
public record StopInfo(Set<String> stops, Set<String> lines, ZoneId zone) {

    public StopInfo {
        stops = Set.copyOf(stops);
        lines = Set.copyOf(lines);
    }
}
