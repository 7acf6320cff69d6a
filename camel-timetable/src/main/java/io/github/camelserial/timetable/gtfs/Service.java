package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;

/**
 * What a trip is to a passenger. Thousands of trips share one.
 *
 * @param direction 0, 1, or -1 if unknown
 */
@Internal
public record Service(Route route, int direction, String headsign) {}
