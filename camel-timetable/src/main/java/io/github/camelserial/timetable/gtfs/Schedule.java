package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.timetable.model.Notes;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One reading of a feed: what its {@link Needs} ask for, on any day. Safe to share between threads. */
@Internal
public final class Schedule implements Network {

    private final Object version = new Object();
    private final Needs needs;
    private final Agencies agencies;
    private final Map<String, Route> routes;
    private final Map<String, Trip> trips = new HashMap<>();
    private final IdIndex<Service> services = new IdIndex<>();
    private final Set<String> near = new HashSet<>();
    private final Map<String, Stop> nearStops = new HashMap<>();
    private final TripIndex index = new TripIndex(this);
    private final Map<String, Timetable> timetables = new HashMap<>();
    private final Map<String, StopException> mistakes;
    private final StopIndex stops;
    private final ServiceCalendar calendar;
    private final Translations translations;

    /**
     * Reads the feed. A stop that it lacks is reported only to those who ask for its {@link #timetable}.
     *
     * @throws IllegalArgumentException if the feed is broken
     */
    public Schedule(Feed feed, Needs needs, Notes notes) {
        Tables tables = new Tables(feed, notes);
        this.needs = needs;
        agencies = Agencies.read(tables);
        Stops.Found found = new Stops(tables).find(needs.stops(), agencies.zone());
        mistakes = found.mistakes();
        if (found.places().isEmpty() && !mistakes.isEmpty()) {
            throw mistakes.values().iterator().next();
        }
        for (Place place : found.places().values()) {
            near.addAll(needs.live() ? place.neighbours() : place.stops().keySet());
            near.addAll(place.stations());
        }
        routes = agencies.routes(tables);
        StopTimes stopTimes = new StopTimes(near, needs, tables);
        readTrips(stopTimes, tables);
        stops = new Stops(tables)
                .index(
                        id -> needs.live() || needs.names() || stopTimes.namesStop(id) || near.contains(id),
                        needs.names());
        near.forEach(id -> Optional.ofNullable(stops.get(id)).ifPresent(stop -> nearStops.put(id, stop)));
        calendar = new ServiceCalendar(
                trips.values().stream().map(Trip::calendarId).collect(Collectors.toSet()), tables);
        translations = new Translations(needs.languages(), agencies.language(), tables);
        Map<String, List<Timetable.Slot>> slots = Timetable.slotsByStop(this);
        found.places().forEach((name, place) -> timetables.put(name, new Timetable(this, place, slots, tables)));
    }

    /** The ids of the stops that most trips call at. */
    public static List<String> busiestStops(Feed feed, int count, Notes notes) {
        Map<String, Integer> calls = new TreeMap<>();
        new Tables(feed, notes)
                .read("stop_times.txt", List.of("stop_id"), row -> calls.merge(row.get("stop_id"), 1, Integer::sum));
        return calls.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(count)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Throws a {@link StopException} if the feed lacks one of those stops. It is far quicker than a reading. */
    public static void checkStops(Feed feed, Collection<String> wanted, Notes notes) {
        new Stops(new Tables(feed, notes))
                .find(wanted, ZoneOffset.UTC).mistakes().values().stream()
                        .findFirst()
                        .ifPresent(mistake -> {
                            throw mistake;
                        });
    }

    /** What is wrong with one of the stops that were asked for, if anything. */
    public Optional<StopException> mistake(String stop) {
        return Optional.ofNullable(mistakes.get(stop));
    }

    /** Stands for this reading without keeping it in memory. */
    public Object version() {
        return version;
    }

    public Needs needs() {
        return needs;
    }

    /** The timetable of one of the stops that were asked for, or a {@link StopException}. */
    public Timetable timetable(String stop) {
        Timetable timetable = timetables.get(stop);
        if (timetable == null) {
            throw Objects.requireNonNull(mistakes.get(stop), stop);
        }
        return timetable;
    }

    /** The language of the feed's texts, or empty. */
    public String language() {
        return agencies.language();
    }

    public String translate(Text text, String language) {
        return translations.translate(text, language);
    }

    /** Says so, with the feed's dates, if the day of that moment lies outside them. */
    public Optional<String> outOfDate(Instant moment) {
        LocalDate day = LocalDate.ofInstant(moment, zone());
        if (!day.isBefore(calendar.first()) && !day.isAfter(calendar.last())) {
            return Optional.empty();
        }
        return Optional.of("the timetable " + (day.isAfter(calendar.last()) ? "has expired" : "is not yet valid")
                + ": it covers " + calendar.first() + " to " + calendar.last() + ", but not " + day);
    }

    public boolean isStillToCome(Instant moment) {
        return LocalDate.ofInstant(moment, zone()).isBefore(calendar.first());
    }

    public LocalDate lastDay() {
        return calendar.last();
    }

    @Override
    public ZoneId zone() {
        return agencies.zone();
    }

    @Override
    public Map<String, Trip> trips() {
        return Collections.unmodifiableMap(trips);
    }

    @Override
    public boolean runs(Trip trip, LocalDate day) {
        return calendar.runs(trip.calendarId(), day);
    }

    @Override
    public @Nullable Service service(String tripId) {
        return services.get(tripId);
    }

    @Override
    public @Nullable Route route(String id) {
        return routes.get(id);
    }

    @Override
    public @Nullable Stop stop(String id) {
        Stop stop = nearStops.get(id);
        return stop != null ? stop : stops.get(id);
    }

    /** The stop that has that {@code stop_code}, if the feed was read for its names. */
    public @Nullable Stop stopWithCode(String code) {
        return stops.withCode(code);
    }

    @Override
    public boolean hasArrivals() {
        return needs.arrivals();
    }

    @Override
    public TripIndex index() {
        return index;
    }

    @Override
    public boolean isNear(String stopId) {
        return near.contains(stopId);
    }

    private void readTrips(StopTimes stopTimes, Tables tables) {
        Frequencies frequencies = new Frequencies(stopTimes.tripIds(), tables);
        Map<Service, Service> shared = new HashMap<>();
        tables.read("trips.txt", List.of("trip_id", "route_id", "service_id"), row -> {
            String id = row.get("trip_id");
            StopTimes.Course course = row.get("service_id").isEmpty() ? null : stopTimes.take(id);
            if (course == null && !needs.live() && !needs.names()) {
                return;
            }
            Route route = routes.get(row.get("route_id"));
            Service service = shared.computeIfAbsent(
                    new Service(
                            route == null ? Route.unlisted(row.get("route_id")) : route,
                            row.hint("direction_id"),
                            row.label("trip_headsign")),
                    Function.identity());
            services.put(id, service);
            if (course != null) {
                if (route == null) {
                    tables.warn("routes.txt", "lacks routes that call at this stop; their departures show no line");
                }
                trips.put(
                        id,
                        new Trip(
                                id,
                                service,
                                row.get("service_id").intern(),
                                course.halts(),
                                course.start(),
                                frequencies.starts(id, course.start()),
                                frequencies.repeats(id),
                                stopTimes.block(id)));
            }
        });
        if (!stopTimes.tripIds().isEmpty()) {
            tables.warn("trips.txt", "lacks trips that stop_times.txt has at this stop; they are left out");
        }
    }
}
