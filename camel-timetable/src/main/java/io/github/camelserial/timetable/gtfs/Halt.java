package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;

/**
 * One stop of a trip. Its times are seconds after the trip's start, so that trips of one pattern share their halts.
 *
 * @param arrival {@link #NO_TIME}, like {@code departure}, if no stop before or none after it has a time
 * @param headsign as {@code boarding} and {@code alighting}, read only for the stops that are shown
 */
@Internal
public record Halt(
        int sequence, String stopId, int arrival, int departure, boolean boarding, boolean alighting, String headsign) {

    public static final int NO_TIME = Integer.MIN_VALUE;

    public boolean isTimed() {
        return departure != NO_TIME;
    }
}
