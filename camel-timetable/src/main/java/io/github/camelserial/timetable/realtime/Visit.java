package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Halt;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Text;
import io.github.camelserial.timetable.gtfs.Trip;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One stop of one run, while live data is laid over it. A time that nothing tells is null. */
final class Visit {

    /** The sequence of a visit that no update can name by number. */
    static final int UNNUMBERED = -1;

    int sequence;
    Stop stop;

    @Nullable
    Long arrival;

    @Nullable
    Long departure;

    @Nullable
    Long expected;

    /** The time that the feed states for this very stop, unlike one that a delay from earlier stops gives it. */
    @Nullable
    Long stated;

    @Nullable
    Long statedArrival;

    @Nullable
    Long expectedArrival;

    /** A departure that the feed states for this stop, and that is not used since it contradicts another. */
    @Nullable
    Long doubted;

    /** The delay that is likely here, where there is no expected time although the run is late. */
    @Nullable
    Long likelyDelay;

    boolean skipped;
    boolean alighting = true;
    boolean boarding = true;
    Text headsign = Text.NONE;
    String liveHeadsign = "";

    Visit(int sequence, Stop stop, @Nullable Long arrival, @Nullable Long departure) {
        this.sequence = sequence;
        this.stop = stop;
        this.arrival = arrival;
        this.departure = departure;
    }

    /** The visits of a trip that starts at that moment. */
    static List<Visit> of(Trip trip, long start, Function<String, Stop> stops) {
        List<Visit> visits = new ArrayList<>();
        for (Halt halt : trip.halts()) {
            Visit visit = new Visit(
                    halt.sequence(),
                    stops.apply(halt.stopId()),
                    halt.isTimed() ? start + halt.arrival() : null,
                    halt.isTimed() ? start + halt.departure() : null);
            visit.boarding = halt.boarding();
            visit.alighting = halt.alighting();
            visit.headsign = trip.headsign(halt);
            visits.add(visit);
        }
        return visits;
    }

    void postpone(int seconds) {
        arrival = arrival == null ? null : arrival + seconds;
        departure = departure == null ? null : departure + seconds;
    }
}
