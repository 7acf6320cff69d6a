package io.github.camelserial.timetable.gtfs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads which other trips the vehicles of some trips make, since a delay on one of those may reach a stop shown. */
final class Blocks {

    /** No vehicle makes more trips. A feed that gives all its trips one {@code block_id} would fill the heap. */
    private static final int LARGEST = 2000;

    private static final List<String> COLUMNS = List.of("trip_id");

    private Blocks() {}

    /** The block of each of those trips that has one, and of each other trip of those blocks. */
    static Map<String, String> of(Set<String> tripIds, Tables tables) {
        Map<String, List<String>> members = new HashMap<>();
        tables.read("trips.txt", COLUMNS, row -> {
            if (!row.get("block_id").isEmpty() && tripIds.contains(row.get("trip_id"))) {
                members.putIfAbsent(row.get("block_id"), new ArrayList<>());
            }
        });
        if (!members.isEmpty()) {
            tables.read("trips.txt", COLUMNS, row -> {
                List<String> trips = members.get(row.get("block_id"));
                if (trips != null && trips.size() <= LARGEST) {
                    trips.add(row.get("trip_id"));
                }
            });
        }
        Map<String, String> blocks = new HashMap<>();
        members.values().removeIf(trips -> trips.size() > LARGEST);
        members.forEach((block, trips) -> trips.forEach(trip -> blocks.put(trip, block)));
        return blocks;
    }
}
