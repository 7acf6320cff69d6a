package io.github.camelserial.board.gtfs;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the timetables of several stops in one go. It keeps only what concerns them, so feeds can be of any size. */
public final class TimetableReader {
    private final Tables tables;

    /** A reader that gives {@code notes} a line for each step through a large file, and for each warning. */
    public TimetableReader(Feed feed, Consumer<String> notes) {
        this.tables = new Tables(feed, notes);
    }

    /**
     * The timetable for each stop id, station id or name.
     *
     * @throws IllegalArgumentException if a stop is unknown or the feed is broken
     */
    public Map<String, Timetable> read(Collection<String> wanted) {
        ZoneId zone = zone();
        Map<String, Stop> stops = new Stops(tables).find(wanted, zone);
        List<Slot> slots = slots(stops.values().stream()
                .flatMap(stop -> stop.platforms().keySet().stream())
                .collect(Collectors.toSet()));
        ServiceCalendar calendar =
                new ServiceCalendar(slots.stream().map(Slot::serviceId).collect(Collectors.toSet()), tables);
        Map<String, Timetable> timetables = new LinkedHashMap<>();
        stops.forEach((text, stop) -> timetables.put(text, new Timetable(stop, zone, calendar, slots)));
        return timetables;
    }

    /** The ids of the stops that most trips call at. */
    public List<String> busiestStops(int count) {
        Map<String, Integer> calls = new TreeMap<>();
        tables.read("stop_times.txt", List.of("stop_id"), row -> calls.merge(row.get("stop_id"), 1, Integer::sum));
        return calls.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(count)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** All stops, in order, of each trip in these timetables. It takes another pass over the stop times. */
    public Map<String, List<Halt>> halts(Collection<Timetable> timetables) {
        Map<String, List<Halt>> halts = new HashMap<>();
        timetables.stream().flatMap(Timetable::tripIds).forEach(trip -> halts.putIfAbsent(trip, new ArrayList<>()));
        tables.read("stop_times.txt", List.of("trip_id"), row -> {
            List<Halt> trip = halts.get(row.get("trip_id"));
            if (trip != null) {
                int arrival = row.time("arrival_time");
                int departure = row.time("departure_time");
                trip.add(new Halt(
                        row.number("stop_sequence", 0, Integer.MAX_VALUE),
                        row.get("stop_id").intern(),
                        arrival == Row.NO_TIME ? departure : arrival,
                        departure == Row.NO_TIME ? arrival : departure));
            }
        });
        halts.values().forEach(trip -> trip.sort(Comparator.comparingInt(Halt::sequence)));
        return halts;
    }

    private List<Slot> slots(Set<String> stopIds) {
        Collection<Trip> trips = Trips.callingAt(stopIds, tables);
        Frequencies frequencies = new Frequencies(trips, tables);
        Map<String, String> lines =
                lines(trips.stream().map(trip -> trip.routeId).collect(Collectors.toSet()));
        Map<String, String> ends =
                new Stops(tables).names(trips.stream().map(Trip::lastStopId).collect(Collectors.toSet()));
        List<Slot> slots = new ArrayList<>();
        for (Trip trip : trips) {
            String line = lines.getOrDefault(trip.routeId, "");
            String end = ends.getOrDefault(trip.lastStopId(), "");
            for (Call call : trip.calls) {
                if (trip.endsWith(call)) {
                    continue;
                }
                int time = call.time(trip);
                if (time == Row.NO_TIME) {
                    tables.warn("stop_times.txt", "has trips with no time at or around this stop; they are left out");
                    continue;
                }
                int travel = Math.max(0, time - trip.firstTime());
                String destination = firstGiven(call.headsign, trip.headsign, end);
                frequencies
                        .starts(trip)
                        .forEach(start -> slots.add(new Slot(
                                start + travel,
                                line,
                                destination,
                                call.stopId,
                                call.sequence,
                                trip.id,
                                trip.routeId,
                                trip.serviceId,
                                start)));
            }
        }
        return slots;
    }

    private ZoneId zone() {
        // GTFS requires all agencies of a feed to be in the same zone.
        List<ZoneId> zones = new ArrayList<>();
        tables.read("agency.txt", List.of("agency_timezone"), row -> {
            if (zones.isEmpty()) {
                zones.add(row.zone("agency_timezone"));
            }
        });
        if (zones.isEmpty()) {
            throw new IllegalArgumentException("agency.txt has no agency, and so the feed has no time zone");
        }
        return zones.get(0);
    }

    private Map<String, String> lines(Set<String> routeIds) {
        Map<String, String> lines = new HashMap<>();
        tables.read("routes.txt", List.of("route_id"), row -> {
            if (routeIds.contains(row.get("route_id"))) {
                lines.put(
                        row.get("route_id"),
                        firstGiven(row.label("route_short_name"), row.label("route_long_name"), row.label("route_id")));
            }
        });
        if (lines.size() < routeIds.size()) {
            tables.warn("routes.txt", "lacks routes that call at this stop; their departures show no line");
        }
        return lines;
    }

    private static String firstGiven(String... texts) {
        return Stream.of(texts).filter(text -> !text.isEmpty()).findFirst().orElse("");
    }
}
