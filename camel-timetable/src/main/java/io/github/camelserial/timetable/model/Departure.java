package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle leaving one stop, or on an arrivals board, reaching it. Its texts are single lines with no control characters, and empty where unknown.
 *
 * @param time as scheduled, in the stop's zone
 * @param expected when live data has it leave, or null
 * @param line the name that passengers know it by
 * @param platform where it leaves from, after any change
 * @param via up to three of its next stops, short of the last
 * @param direction {@code direction_id} in GTFS, {@code DirectionRef} in SIRI
 * @param origin the stop at which its trip began
 * @param mode such as {@code bus}, {@code tram} or {@code rail}
 * @param replacement whether it is a bus that runs in place of a train
 */
public record Departure(
        ZonedDateTime time,
        @Nullable ZonedDateTime expected,
        boolean cancelled,
        String line,
        String destination,
        String platform,
        List<String> via,
        String direction,
        String stopId,
        String tripId,
        String origin,
        String mode,
        boolean replacement) {

    /** The most stops in {@code via}. */
    @Internal
    public static final int VIAS = 3;

    public Departure {
        via = List.copyOf(via);
    }

    /**
     * A departure whose origin and mode are unknown.
     *
     * @deprecated Use the constructor that also takes {@code origin}, {@code mode} and {@code replacement}.
     */
    @Deprecated(since = "1.2.0")
    public Departure(
            ZonedDateTime time,
            @Nullable ZonedDateTime expected,
            boolean cancelled,
            String line,
            String destination,
            String platform,
            List<String> via,
            String direction,
            String stopId,
            String tripId) {
        this(time, expected, cancelled, line, destination, platform, via, direction, stopId, tripId, "", "", false);
    }

    /** When it leaves, as far as is known. */
    public ZonedDateTime leaves() {
        return expected == null ? time : expected;
    }
}
