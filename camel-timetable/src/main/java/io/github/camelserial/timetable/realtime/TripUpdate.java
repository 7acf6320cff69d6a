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
 * @param lineName what passengers call its line, where a feed says that
 * @param copy for a duplicated trip, the id, date and start of the copy
 */
record TripUpdate(
        Descriptor trip,
        List<StopUpdate> stops,
        long measured,
        @Nullable Integer delay,
        String headsign,
        String lineName,
        Copy copy) {

    static final int MOST_STOPS = 1000;

    record Copy(
            String tripId,
            @Nullable LocalDate date,
            @Nullable Integer start) {
        static final Copy NONE = new Copy("", null, null);
    }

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
                "",
                new Copy(properties.id(1), Descriptor.date(properties.id(2)), GtfsTime.parse(properties.id(3))));
    }

    /** Whether its stop times make a timetable by themselves. */
    boolean listsItsStops() {
        return stops.stream()
                .anyMatch(stop -> !stop.where().isEmpty()
                        && (stop.departure().planned() != null || stop.arrival().planned() != null));
    }

    /** The same update for a run that starts that many seconds late. */
    TripUpdate delayed(int seconds, long since) {
        return new TripUpdate(trip, stops, since, seconds, headsign, lineName, copy);
    }
}
