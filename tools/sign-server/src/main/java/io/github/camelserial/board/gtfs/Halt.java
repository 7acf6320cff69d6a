package io.github.camelserial.board.gtfs;

/**
 * One stop of a trip, with its times as GTFS counts them; they are negative where the feed has none.
 *
 * @deprecated use the {@code timetable:} endpoint of {@code camel-timetable}
 */
@Deprecated(since = "1.2.0")
public record Halt(int sequence, String stopId, int arrival, int departure) {}
