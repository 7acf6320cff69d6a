package io.github.camelserial.timetable;

/** What the body of a {@code timetable} endpoint's message holds. */
public enum Content {
    DEPARTURES,
    ALERTS,
    /** Rows of the vehicles that arrive, with where they come from. */
    ARRIVALS,
    /** The minutes to the next departure as a bare number, or nothing. */
    COUNTDOWN
}
