package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.GtfsTime;
import io.github.camelserial.timetable.gtfs.Route;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/**
 * A {@code TripDescriptor}: which run an update or an alert is about. What it does not say is empty, null or -1.
 *
 * @param modified whether it names its trip through a {@code ModifiedTripSelector}, and so counts stops as modified
 * @param readable false if it has a date or a time that is none
 */
record Descriptor(
        String tripId,
        String routeId,
        int direction,
        @Nullable LocalDate date,
        @Nullable Integer start,
        Relationship relationship,
        boolean modified,
        boolean readable) {

    /** In the order of their numbers. */
    enum Relationship {
        SCHEDULED,
        ADDED,
        UNSCHEDULED,
        CANCELED,
        UNKNOWN,
        REPLACEMENT,
        DUPLICATED,
        DELETED,
        NEW
    }

    static Descriptor read(Fields trip) {
        Fields selector = trip.message(7);
        boolean modified = !selector.isEmpty();
        String date = modified ? selector.id(4) : trip.id(3);
        String start = modified ? selector.id(3) : trip.id(2);
        int number = trip.integer(4, 0);
        Relationship[] known = Relationship.values();
        LocalDate day = date(date);
        Integer seconds = GtfsTime.parse(start);
        return new Descriptor(
                modified ? selector.id(2) : trip.id(1),
                trip.id(5),
                trip.integer(6, -1),
                day,
                seconds,
                number >= 0 && number < known.length ? known[number] : Relationship.UNKNOWN,
                modified,
                (date.isEmpty() || day != null) && (start.isEmpty() || seconds != null));
    }

    /** Null unless the text is a date such as {@code 20250131}. */
    static @Nullable LocalDate date(String text) {
        try {
            return text.isEmpty() ? null : LocalDate.parse(text.replace("-", ""), DateTimeFormatter.BASIC_ISO_DATE);
        } catch (DateTimeParseException e) {
            return null;
        }
    }

    /** Whether it is a vehicle besides those of the timetable. */
    boolean isExtra() {
        return relationship == Relationship.NEW
                || relationship == Relationship.ADDED
                || relationship == Relationship.DUPLICATED;
    }

    /** Whether all that it says of route and direction holds for that service. */
    boolean fits(Route route, int heading) {
        return (routeId.isEmpty() || routeId.equals(route.id()))
                && (direction < 0 || heading < 0 || direction == heading);
    }
}
