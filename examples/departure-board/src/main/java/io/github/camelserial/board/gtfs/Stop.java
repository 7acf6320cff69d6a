package io.github.camelserial.board.gtfs;

import java.time.ZoneId;
import java.util.Map;

/**
 * A place whose departures are shown together: one stop, or the platforms of a station.
 *
 * @param platforms the platform code of each stop id; empty text where the feed gives none
 * @param zone the zone of the clocks there, which on a long line may not be the feed's
 */
record Stop(String name, Map<String, String> platforms, ZoneId zone) {}
