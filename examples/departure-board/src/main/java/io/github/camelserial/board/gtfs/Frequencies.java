package io.github.camelserial.board.gtfs;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** When trips start: once as {@code stop_times.txt} says, or again and again by {@code frequencies.txt}. */
final class Frequencies {
    private final Map<String, Set<Integer>> starts = new HashMap<>();

    Frequencies(Collection<Trip> trips, Tables tables) {
        Set<String> ids = trips.stream().map(trip -> trip.id).collect(Collectors.toSet());
        tables.readIfPresent("frequencies.txt", List.of("trip_id", "start_time", "end_time", "headway_secs"), row -> {
            if (ids.contains(row.get("trip_id"))) {
                add(row);
            }
        });
    }

    /** The trip's departures from its first stop, in seconds into the service day. */
    IntStream starts(Trip trip) {
        Set<Integer> repeated = starts.get(trip.id);
        return repeated == null
                ? IntStream.of(trip.firstTime())
                : repeated.stream().mapToInt(Integer::intValue);
    }

    private void add(Row row) {
        Set<Integer> times = starts.computeIfAbsent(row.get("trip_id"), id -> new TreeSet<>());
        int headway = row.number("headway_secs", 1, Integer.MAX_VALUE);
        int end = row.requiredTime("end_time");
        // The end is not included: it is where the next window starts.
        for (long start = row.requiredTime("start_time"); start < end; start += headway) {
            times.add((int) start);
        }
    }
}
