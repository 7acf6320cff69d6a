package io.github.camelserial.timetable;

/** What the source of a {@code timetable} endpoint holds. */
public enum SourceFormat {
    /** A GTFS timetable. */
    GTFS,
    /** An answer of SIRI Stop Monitoring. */
    SIRI
}
