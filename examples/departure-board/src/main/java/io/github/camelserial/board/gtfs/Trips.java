package io.github.camelserial.board.gtfs;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Reads the trips that call at some stops. {@code stop_times.txt} need not be sorted, so it takes two passes: one to
 * find the trips, and one to learn where they start and end.
 */
final class Trips {
    private static final String STOP_TIMES = "stop_times.txt";
    private static final List<String> COLUMNS = List.of("trip_id", "stop_id", "stop_sequence", "departure_time");
    private static final int NO_PICKUP = 1;

    private final Map<String, Trip> trips = new LinkedHashMap<>();
    private final Map<String, String> strings = new HashMap<>();

    private Trips() {}

    static Collection<Trip> callingAt(Set<String> stopIds, Tables tables) {
        Trips reader = new Trips();
        tables.read(STOP_TIMES, COLUMNS, row -> {
            if (stopIds.contains(row.get("stop_id")) && row.code("pickup_type", 3) != NO_PICKUP) {
                reader.addCall(row);
            }
        });
        tables.read(STOP_TIMES, COLUMNS, reader.withTrip(reader::visit));
        tables.read("trips.txt", List.of("trip_id", "route_id", "service_id"), reader.withTrip(reader::describe));
        if (reader.trips.values().removeIf(trip -> trip.serviceId.isEmpty())) {
            tables.warn("trips.txt", "lacks trips that " + STOP_TIMES + " has at this stop; they are left out");
        }
        return List.copyOf(reader.trips.values());
    }

    private Consumer<Row> withTrip(BiConsumer<Trip, Row> action) {
        return row -> {
            Trip trip = trips.get(row.get("trip_id"));
            if (trip != null) {
                action.accept(trip, row);
            }
        };
    }

    private void addCall(Row row) {
        Call call = new Call(
                shared(row.get("stop_id")),
                sequence(row),
                shared(row.label("stop_headsign")),
                time(row, "departure_time", "arrival_time"));
        trips.computeIfAbsent(row.get("trip_id"), Trip::new).add(call);
    }

    private void visit(Trip trip, Row row) {
        trip.visit(
                sequence(row),
                shared(row.get("stop_id")),
                time(row, "arrival_time", "departure_time"),
                time(row, "departure_time", "arrival_time"));
    }

    private void describe(Trip trip, Row row) {
        trip.routeId = shared(row.get("route_id"));
        trip.serviceId = shared(row.get("service_id"));
        trip.headsign = shared(row.label("trip_headsign"));
    }

    private static int sequence(Row row) {
        return row.number("stop_sequence", 0, Integer.MAX_VALUE);
    }

    private static int time(Row row, String column, String fallback) {
        int time = row.time(column);
        return time == Row.NO_TIME ? row.time(fallback) : time;
    }

    /** Thousands of trips repeat the same few texts. */
    private String shared(String text) {
        return strings.computeIfAbsent(text, Function.identity());
    }
}
