package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.Run;
import java.util.List;

/**
 * What one update comes to.
 *
 * @param run the vehicle that it is about
 * @param measured when, as far as the feed says
 * @param calls its departures at the stops shown
 */
record Report(Run run, Kind kind, long measured, List<Call> calls) {

    enum Kind {
        /** About a run of the timetable. */
        PLANNED,
        /** The same, in the terms of its detour. It wins over one that knows nothing of that. */
        DIVERTED,
        /** About a vehicle besides the timetable's. */
        EXTRA,
        /** The older way to tell of an extra vehicle, which feeds also use for one that is in the timetable. */
        ADDED
    }

    boolean isExtra() {
        return kind == Kind.EXTRA || kind == Kind.ADDED;
    }
}
