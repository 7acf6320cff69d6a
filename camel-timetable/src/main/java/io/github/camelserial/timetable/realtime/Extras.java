package io.github.camelserial.timetable.realtime;

import io.github.camelserial.timetable.gtfs.Call;
import io.github.camelserial.timetable.gtfs.GtfsTime;
import io.github.camelserial.timetable.gtfs.Halt;
import io.github.camelserial.timetable.gtfs.Network;
import io.github.camelserial.timetable.gtfs.Run;
import io.github.camelserial.timetable.gtfs.Stop;
import io.github.camelserial.timetable.gtfs.Trip;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a vehicle that is truly added from one that a feed reports a second time. */
final class Extras {

    /** Two reports that are this close at one stop, under related ids, are one vehicle. */
    private static final long SAME_VEHICLE = Duration.ofMinutes(5).toSeconds();

    private static final int LONGEST_SUFFIX = 24;

    /** Bounds the work on a feed that gives thousands of vehicles one id. */
    private static final int MOST_COMPARED = 200;

    private Extras() {}

    /** What is found under the id itself, or else under the longest id that it extends by a suffix. */
    static <T> @Nullable T origin(String id, Function<String, @Nullable T> lookUp) {
        for (int length = id.length(); length > 0 && length >= id.length() - LONGEST_SUFFIX; length--) {
            // Trip 123 is no repeat of trip 12.
            boolean inNumber = length < id.length()
                    && Character.isDigit(id.charAt(length - 1))
                    && Character.isDigit(id.charAt(length));
            T found = inNumber ? null : lookUp.apply(id.substring(0, length));
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Whether both leave one station at about the same time. */
    static boolean runTogether(List<Call> one, List<Call> other) {
        return one.stream()
                .limit(MOST_COMPARED)
                .anyMatch(call -> other.stream()
                        .limit(MOST_COMPARED)
                        .anyMatch(second -> !second.cancelled()
                                && call.stop().station().equals(second.stop().station())
                                && Math.abs(call.leaves() - second.leaves()) <= SAME_VEHICLE));
    }

    /** The run of the trip that is scheduled to leave where and about when one of the calls does, or null. */
    static @Nullable Run scheduledWith(List<Call> calls, Trip trip, Network network) {
        for (Call call : calls) {
            for (Halt halt : trip.halts()) {
                Stop stop = network.stop(halt.stopId());
                if (halt.isTimed()
                        && stop != null
                        && stop.station().equals(call.stop().station())) {
                    long start = call.leaves() - halt.departure();
                    LocalDate today = GtfsTime.date(start, network.zone());
                    Optional<Run> run = network.runsOn(trip, Stream.of(today, today.minusDays(1)))
                            .filter(candidate -> Math.abs(candidate.startsAt(network.zone()) - start) <= SAME_VEHICLE)
                            .findFirst();
                    if (run.isPresent()) {
                        return run.get();
                    }
                }
            }
        }
        return null;
    }
}
