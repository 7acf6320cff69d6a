package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.GtfsTime;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@code TripUpdate} with its {@code TripProperties}.
 *
 * @param measured its {@code timestamp}, or else the message's
 * @param copy for a duplicated trip, the id, date and start of the copy
 */
record TripUpdate(
        Descriptor trip,
        List<StopUpdate> stops,
        long measured,
        @Nullable Integer delay,
        String headsign,
        Copy copy) {

    private static final int MOST_STOPS = 1000;

    record Copy(
            String tripId,
            @Nullable LocalDate date,
            @Nullable Integer start) {}

    static TripUpdate read(Fields update, long feedTime) {
        Fields properties = update.message(6);
        List<Fields> stops = update.messages(2);
        if (stops.size() > MOST_STOPS) {
            throw new Fields.Malformed("no trip has that many stops");
        }
        return new TripUpdate(
                Descriptor.read(update.message(1)),
                stops.stream().map(StopUpdate::read).toList(),
                Math.min(feedTime, Objects.requireNonNullElse(update.time(4), feedTime)),
                update.integer(5),
                properties.label(5),
                new Copy(properties.id(1), Descriptor.date(properties.id(2)), GtfsTime.parse(properties.id(3))));
    }

    /** Whether its stop times make a timetable by themselves. */
    boolean listsItsStops() {
        return stops.stream()
                .anyMatch(stop -> !stop.where().isEmpty()
                        && (stop.departure().planned() != null || stop.arrival().planned() != null));
    }
}
