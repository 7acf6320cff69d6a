package io.github.camelserial.board.gtfs;

/** One stop of a trip, with its times as GTFS counts them; they are negative where the feed has none. */
public record Halt(int sequence, String stopId, int arrival, int departure) {}
