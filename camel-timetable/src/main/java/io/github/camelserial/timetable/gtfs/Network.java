package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What live data needs to know of a timetable. */
@Internal
public interface Network {

    /** The zone in which the timetable's times count. */
    ZoneId zone();

    /** The trips that call at a stop shown or at another of its station, and the others of their blocks, by their ids. */
    Map<String, Trip> trips();

    boolean runs(Trip trip, LocalDate day);

    /** The trip's scheduled runs on those service days. */
    default Stream<Run> runsOn(Trip trip, Stream<LocalDate> days) {
        return days.filter(day -> runs(trip, day))
                .flatMap(day -> trip.starts().stream().map(start -> new Run(trip.id(), day, start)));
    }

    /** What any trip of the feed is, or null if the feed has none of that id. */
    @Nullable
    Service service(String tripId);

    @Nullable
    Route route(String id);

    @Nullable
    Stop stop(String id);

    /** Whether the id is that of a stop shown, of its station or of another stop there. */
    boolean isNear(String stopId);

    /** The stop of that id, without a name if the feed lacks it. */
    default Stop anyStop(String id) {
        Stop stop = stop(id);
        return stop != null ? stop : Stop.unlisted(id);
    }

    /** Whether any stop shows arrivals. */
    default boolean hasArrivals() {
        return false;
    }

    /** Other ways to its trips than their ids. */
    default TripIndex index() {
        return new TripIndex(this);
    }
}
