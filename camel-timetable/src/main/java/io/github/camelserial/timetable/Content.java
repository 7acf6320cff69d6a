package io.github.camelserial.timetable;

/** What the body of a {@code timetable} endpoint's message holds. */
public enum Content {
    DEPARTURES,
    ALERTS
}
