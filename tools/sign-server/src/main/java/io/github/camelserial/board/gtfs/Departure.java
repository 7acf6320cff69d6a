package io.github.camelserial.board.gtfs;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle leaving one stop. Its texts are single lines with no control characters.
 *
 * @param time as scheduled, in the stop's zone
 * @param line the route's short name, or else its long one
 * @param platform the stop's platform code, or empty
 * @param expected when live data has it leave, or null
 * @deprecated use the {@code timetable:} endpoint of {@code camel-timetable}
 */
@Deprecated(since = "1.2.0")
public record Departure(
        ZonedDateTime time,
        String line,
        String destination,
        String platform,
        String stopId,
        int stopSequence,
        Run run,
        @Nullable ZonedDateTime expected,
        boolean cancelled) {

    /** When it leaves, as far as is known. */
    public ZonedDateTime leaves() {
        return expected == null ? time : expected;
    }

    public Departure late(long seconds) {
        return new Departure(
                time, line, destination, platform, stopId, stopSequence, run, time.plusSeconds(seconds), false);
    }

    public Departure asCancelled() {
        return new Departure(time, line, destination, platform, stopId, stopSequence, run, null, true);
    }

    /**
     * A trip on one day, named as GTFS-Realtime names it.
     *
     * @param startTime when it leaves its first stop, counted like any GTFS time; tells a repeated trip's runs apart
     */
    public record Run(String tripId, String routeId, LocalDate serviceDate, Duration startTime, Instant start) {}
}
