package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import java.util.function.IntFunction;

/**
 * The part of a trip between its first station and its last. A bus that sets down at bay 1 and ends at bay 2 of the same
 * station does not leave that station, so bay 1 has no departure.
 *
 * @param firstAway the index of the first stop that is not at the first station
 * @param lastAway that of the last stop that is not at the last station
 */
@Internal
public record Span(int firstAway, int lastAway) {

    /** For a trip of that many stops. One that never leaves its station, as a shuttle between terminals, has them all. */
    public static Span of(int count, IntFunction<Stop> stops) {
        int first = 1;
        while (first < count && isSameStation(stops.apply(first), stops.apply(0))) {
            first++;
        }
        int last = count - 2;
        while (last >= 0 && isSameStation(stops.apply(last), stops.apply(count - 1))) {
            last--;
        }
        return last < 0 ? new Span(1, count - 2) : new Span(first, last);
    }

    public boolean leaves(int index) {
        return index <= lastAway;
    }

    public boolean arrives(int index) {
        return index >= firstAway;
    }

    private static boolean isSameStation(Stop one, Stop other) {
        return !one.id().isEmpty() && one.station().equals(other.station());
    }
}
