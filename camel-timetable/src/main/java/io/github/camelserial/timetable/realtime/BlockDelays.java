package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Network;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Trip;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Carries delays through blocks. Say a bus is due at its last stop at 08:05 and is expected there at 08:25. If its next
 * trip starts at 08:10, that trip is 15 minutes late, unless live data has times of its own for it.
 */
final class BlockDelays {

    private BlockDelays() {}

    /** Adds or replaces the reports on the runs that follow late ones. */
    static void carry(Network network, UpdateReader reader, Map<Run, Report> reports) {
        for (Report report : List.copyOf(reports.values())) {
            Trip trip = network.trips().get(report.run().tripId());
            Report before = report;
            while (trip != null && before != null && before.endsAt() != null) {
                trip = next(network, trip, before.run().date());
                before = trip == null ? null : delay(network, reader, trip, before, reports);
            }
        }
    }

    /** Returns the report on the trip's run, or null if the run before it has no bearing on that. */
    private static @Nullable Report delay(
            Network network, UpdateReader reader, Trip trip, Report before, Map<Run, Report> reports) {
        Run run = new Run(trip.id(), before.run().date(), trip.statedStart());
        long late = Objects.requireNonNull(before.endsAt()) - run.startsAt(network.zone());
        Report own = reports.get(run);
        if (late <= 0 || (own != null && own.untimed() == null)) {
            return null;
        }
        Report delayed = reader.delayed(trip, run, own == null ? null : own.untimed(), (int) late, before.measured());
        reports.put(run, delayed);
        return delayed;
    }

    /** The vehicle's next trip on that day. Null also where the timetable has it on two trips at once. */
    private static @Nullable Trip next(Network network, Trip trip, LocalDate day) {
        List<Trip> later = network.index().ofBlock(trip.block()).stream()
                .filter(other -> other.statedStart() >= trip.statedStart()
                        && !other.id().equals(trip.id())
                        && network.runs(other, day))
                .limit(2)
                .toList();
        boolean clear = !later.isEmpty()
                && trip.repeats() == Trip.Repeats.NEVER
                && later.get(0).statedStart() >= trip.statedStart() + Math.max(1, trip.duration())
                && (later.size() == 1
                        || later.get(1).statedStart() > later.get(0).statedStart());
        return clear ? later.get(0) : null;
    }
}
