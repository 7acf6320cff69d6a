package io.github.camelserial.timetable.gtfs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the halts of the trips that call at some stops. {@code stop_times.txt} need not be sorted, so it takes two
 * passes: one to find the trips, and one to collect their rows, as numbers in an array for each trip.
 */
final class StopTimes {

    private static final String FILE = "stop_times.txt";
    private static final List<String> COLUMNS = List.of("trip_id", "stop_id", "stop_sequence", "departure_time");
    private static final int NOBODY = 1;
    private static final int BOARDING = 1;
    private static final int ALIGHTING = 2;
    private static final int NUMBERS_PER_ROW = 6;

    private final Map<String, Rows> trips = new LinkedHashMap<>();
    private final Map<String, Integer> textNumbers = new HashMap<>();
    private final Map<String, String> blocks;
    private final List<String> texts = new ArrayList<>();
    private final Map<List<Halt>, List<Halt>> patterns = new HashMap<>();

    /** A trip's halts, and the time of day from which they count. */
    record Course(int start, List<Halt> halts) {}

    /** A trip that takes nobody up at these stops is of interest to arrivals, and to live data, which may change that. */
    StopTimes(Set<String> stopIds, Needs needs, Tables tables) {
        if (!stopIds.isEmpty()) {
            tables.read(FILE, COLUMNS, row -> {
                if (stopIds.contains(row.get("stop_id")) && (needs.live() || needs.arrivals() || isBoarding(row))) {
                    trips.computeIfAbsent(row.get("trip_id"), id -> new Rows(true));
                }
            });
        }
        blocks = needs.live() && !trips.isEmpty() ? Blocks.of(trips.keySet(), tables) : Map.of();
        blocks.keySet().forEach(trip -> trips.computeIfAbsent(trip, id -> new Rows(false)));
        if (!trips.isEmpty()) {
            tables.read(FILE, COLUMNS, row -> collect(row, stopIds));
        }
        trips.values().removeIf(rows -> rows.size == 0);
    }

    /** A flaw in a trip that only shares its vehicle with those shown costs no more than that trip. */
    private void collect(Row row, Set<String> stopIds) {
        Rows rows = trips.get(row.get("trip_id"));
        if (rows == null) {
            return;
        }
        try {
            boolean shown = stopIds.contains(row.get("stop_id"));
            int departure = time(row, "departure_time", "arrival_time");
            rows.add(
                    row.number("stop_sequence", 0, Integer.MAX_VALUE),
                    number(row.get("stop_id")),
                    time(row, "arrival_time", "departure_time"),
                    departure,
                    (!shown || isBoarding(row) ? BOARDING : 0)
                            | (!shown || row.hint("drop_off_type") != NOBODY ? ALIGHTING : 0),
                    number(shown ? row.label("stop_headsign") : ""));
        } catch (IllegalArgumentException e) {
            if (rows.needed) {
                throw e;
            }
            trips.remove(row.get("trip_id"));
        }
    }

    /** The trip's {@code block_id}, or empty. */
    String block(String tripId) {
        return blocks.getOrDefault(tripId, "");
    }

    /** The trips that have not been taken. */
    Set<String> tripIds() {
        return trips.keySet();
    }

    boolean namesStop(String id) {
        return textNumbers.containsKey(id);
    }

    /** Hands over a trip's course and forgets its rows, so that both never fill the memory at once. */
    @Nullable
    Course take(String tripId) {
        Rows rows = trips.remove(tripId);
        if (rows == null) {
            return null;
        }
        Set<String> seen = new HashSet<>();
        List<Halt> stated = IntStream.range(0, rows.size / NUMBERS_PER_ROW)
                .mapToObj(row -> halt(rows.numbers, row * NUMBERS_PER_ROW))
                .filter(halt -> seen.add(halt.sequence() + " " + halt.stopId()))
                .sorted(Comparator.comparingInt(Halt::sequence))
                .toList();
        int start = stated.stream()
                .filter(Halt::isTimed)
                .mapToInt(Halt::departure)
                .findFirst()
                .orElse(0);
        return new Course(start, patterns.computeIfAbsent(fromStart(stated, start), Function.identity()));
    }

    private Halt halt(int[] numbers, int at) {
        return new Halt(
                numbers[at],
                texts.get(numbers[at + 1]),
                numbers[at + 2],
                numbers[at + 3],
                (numbers[at + 4] & BOARDING) != 0,
                (numbers[at + 4] & ALIGHTING) != 0,
                texts.get(numbers[at + 5]));
    }

    /** Makes the times count from the start, and spreads the stops without one evenly between those around them. */
    private static List<Halt> fromStart(List<Halt> stated, int start) {
        List<Halt> halts = new ArrayList<>(stated);
        int before = -1;
        for (int i = 0; i < halts.size(); i++) {
            Halt halt = halts.get(i);
            if (halt.isTimed()) {
                int departure = Math.max(0, since(start, halt.departure()));
                int arrival = Math.min(departure, since(start, halt.arrival()));
                halts.set(i, at(halt, arrival, departure));
                for (int between = before + 1; before >= 0 && between < i; between++) {
                    int from = halts.get(before).departure();
                    int time = from + (int) ((long) Math.max(0, arrival - from) * (between - before) / (i - before));
                    halts.set(between, at(halts.get(between), time, time));
                }
                before = i;
            }
        }
        return List.copyOf(halts);
    }

    /** Some feeds write 00:20 for the 24:20 of a trip that left before midnight. A small step back is just a slip. */
    private static int since(int start, int time) {
        return start - time > GtfsTime.DAY / 2 ? time + GtfsTime.DAY - start : time - start;
    }

    private static Halt at(Halt halt, int arrival, int departure) {
        return new Halt(
                halt.sequence(), halt.stopId(), arrival, departure, halt.boarding(), halt.alighting(), halt.headsign());
    }

    private static boolean isBoarding(Row row) {
        return row.code("pickup_type", 3) != NOBODY;
    }

    private static int time(Row row, String column, String fallback) {
        int own = row.time(column);
        int time = own == Row.NO_TIME ? row.time(fallback) : own;
        return time == Row.NO_TIME ? Halt.NO_TIME : time;
    }

    private int number(String text) {
        return textNumbers.computeIfAbsent(text, added -> {
            texts.add(added);
            return texts.size() - 1;
        });
    }

    private static final class Rows {

        private int[] numbers = {};
        private int size;
        private final boolean needed;

        Rows(boolean needed) {
            this.needed = needed;
        }

        void add(int... row) {
            if (size + row.length > numbers.length) {
                numbers = Arrays.copyOf(numbers, size * 5 / 4 + row.length * 2);
            }
            System.arraycopy(row, 0, numbers, size, row.length);
            size += row.length;
        }
    }
}
