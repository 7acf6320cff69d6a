package io.github.camelserial.timetable.gtfs;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** When trips start: once as {@code stop_times.txt} says, or again and again by {@code frequencies.txt}. */
final class Frequencies {

    private final Map<String, Set<Integer>> starts = new HashMap<>();
    private final Set<String> byHeadway = new HashSet<>();

    Frequencies(Set<String> tripIds, Tables tables) {
        tables.readIfPresent("frequencies.txt", List.of("trip_id", "start_time", "end_time", "headway_secs"), row -> {
            if (tripIds.contains(row.get("trip_id"))) {
                add(row);
            }
        });
    }

    /** The trip's departures from its first stop, in seconds into the service day. */
    List<Integer> starts(String tripId, int stated) {
        return List.copyOf(starts.getOrDefault(tripId, Set.of(stated)));
    }

    Trip.Repeats repeats(String tripId) {
        return byHeadway.contains(tripId)
                ? Trip.Repeats.BY_HEADWAY
                : starts.containsKey(tripId) ? Trip.Repeats.AT_EXACT_TIMES : Trip.Repeats.NEVER;
    }

    private void add(Row row) {
        Set<Integer> times = starts.computeIfAbsent(row.get("trip_id"), id -> new TreeSet<>());
        int headway = row.number("headway_secs", 1, Integer.MAX_VALUE);
        int end = row.requiredTime("end_time");
        // The end is not included: it is where the next window starts.
        for (long start = row.requiredTime("start_time"); start < end; start += headway) {
            times.add((int) start);
        }
        if (row.hint("exact_times") != 1) {
            byHeadway.add(row.get("trip_id"));
        }
    }
}
