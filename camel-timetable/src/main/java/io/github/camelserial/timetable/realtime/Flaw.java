package io.github.camelserial.timetable.realtime;

import io.github.camelserial.common.api.Internal;

/** A way in which a feed contradicts itself or the timetable. */
@Internal
public enum Flaw {
    UNKNOWN_TRIP("updates for trips that the timetable lacks, which may be of another date"),
    NO_RUN("updates that fit no single run of their trip"),
    CONTRADICTORY_UPDATES("runs with updates that contradict each other"),
    OLD_UPDATE("updates whose times were measured over 30 minutes ago"),
    UNKNOWN_STOP("stop times for stops that their trip lacks"),
    WRONG_SEQUENCE("stop times whose stop_sequence is not that of their stop_id; the id counts"),
    IMPOSSIBLE_TIME("times that are far from the schedule or run backwards"),
    INCOMPLETE_TRIP("extra trips whose line or destination cannot be told"),
    UNKNOWN_RELATIONSHIP("schedule relationships that this release does not know"),
    BROKEN_ENTITY("entities that cannot be read, or are over 1 MB"),
    TOO_MUCH("entities for these stops beyond what the heap has room for"),
    DIFFERENTIAL("differential messages, each of which is taken for the whole feed");

    private final String description;

    Flaw(String description) {
        this.description = description;
    }

    /** What the feed has, in the plural. */
    public String description() {
        return description;
    }
}
