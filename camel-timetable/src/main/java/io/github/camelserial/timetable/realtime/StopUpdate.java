package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.model.Labels;
import org.jspecify.annotations.Nullable;

/**
 * A {@code StopTimeUpdate} with its {@code StopTimeProperties}. What it does not say is empty or null.
 *
 * @param boarding whether passengers are taken up
 * @param platform its name, where a feed tells of a change without naming another stop
 */
record StopUpdate(
        @Nullable Integer sequence,
        String stopId,
        String assignedStopId,
        Relationship relationship,
        Event arrival,
        Event departure,
        String headsign,
        @Nullable Boolean boarding,
        String platform) {

    static final StopUpdate NO_DATA =
            new StopUpdate(null, "", "", Relationship.NO_DATA, Event.NONE, Event.NONE, "", null, "");

    private static final int NO_PICKUP = 1;

    /** {@code UNSCHEDULED} reads as {@code SCHEDULED}, and a number of later date as {@code NO_DATA}. */
    enum Relationship {
        SCHEDULED,
        SKIPPED,
        NO_DATA
    }

    /** A {@code StopTimeEvent}. */
    record Event(
            @Nullable Integer delay,
            @Nullable Long time,
            @Nullable Long scheduled) {

        static final Event NONE = new Event(null, null, null);

        static Event read(Fields event) {
            return new Event(event.integer(1), event.time(2), event.time(4));
        }

        /** When it is expected. A time wins over a delay, as the reference says. */
        @Nullable
        Long expected(@Nullable Long planned) {
            if (time != null || delay == null || planned == null) {
                return time;
            }
            return planned + delay;
        }

        /** When the update says that it is scheduled, if it does. */
        @Nullable
        Long aimed() {
            return scheduled != null || time == null || delay == null ? scheduled : Long.valueOf(time - delay);
        }

        /** When it is planned, on a trip that has no timetable but its updates. */
        @Nullable
        Long planned() {
            return scheduled != null ? scheduled : time;
        }
    }

    static StopUpdate read(Fields stop) {
        Fields properties = stop.message(6);
        Integer pickup = properties.integer(3);
        return new StopUpdate(
                stop.integer(1),
                stop.id(4),
                properties.id(1),
                switch (stop.integer(5, 0)) {
                    case 0, 3 -> Relationship.SCHEDULED;
                    case 1 -> Relationship.SKIPPED;
                    default -> Relationship.NO_DATA;
                },
                Event.read(stop.message(2)),
                Event.read(stop.message(3)),
                properties.label(2),
                pickup == null ? null : pickup != NO_PICKUP,
                "");
    }

    /** The stop at which the vehicle will stand, if the update names one. */
    String where() {
        return Labels.firstGiven(assignedStopId, stopId);
    }

    /** Any absolute time that it has. */
    @Nullable
    Long time() {
        return departure.time() != null ? departure.time() : arrival.time();
    }

    boolean isSkipped() {
        return relationship == Relationship.SKIPPED;
    }
}
