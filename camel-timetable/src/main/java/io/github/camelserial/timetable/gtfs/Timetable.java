package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The scheduled departures of one stop or station, on any day of its feed. Safe to share between threads. */
@Internal
public final class Timetable {

    private static final int STEP = 3600;

    private final Schedule schedule;
    private final Place place;
    private final List<Slot> slots = new ArrayList<>();
    private final Set<Serving> servings = new HashSet<>();

    /** A departure without its day: a halt of a trip, and when that trip starts. */
    record Slot(Trip trip, int index, int start) {

        Halt halt() {
            return trip.halts().get(index);
        }

        long time() {
            return (long) start + halt().departure();
        }
    }

    /** A line that leaves one stop in one direction. */
    public record Serving(Route route, int direction, Stop stop) {}

    Timetable(Schedule schedule, Place place, Map<String, List<Slot>> slotsByStop, Tables tables) {
        this.schedule = schedule;
        this.place = place;
        for (Stop stop : place.stops().values()) {
            for (Slot slot : slotsByStop.getOrDefault(stop.id(), List.of())) {
                if (slot.halt().isTimed()) {
                    slots.add(slot);
                    Service service = slot.trip().service();
                    servings.add(new Serving(service.route(), service.direction(), stop));
                } else {
                    tables.warn("stop_times.txt", "has trips with no time at or around this stop; they are left out");
                }
            }
        }
        slots.sort(Comparator.comparingLong(Slot::time)
                .thenComparing(slot -> slot.trip().id()));
    }

    /** Nothing leaves from a trip's last stop, nor where nobody may board. */
    static Map<String, List<Slot>> slotsByStop(Collection<Trip> trips, Set<String> stopIds) {
        Map<String, List<Slot>> slots = new HashMap<>();
        for (Trip trip : trips) {
            for (int i = 0; i < trip.halts().size(); i++) {
                Halt halt = trip.halts().get(i);
                if (stopIds.contains(halt.stopId())
                        && halt.boarding()
                        && halt.sequence() != trip.last().sequence()) {
                    for (int start : trip.starts()) {
                        slots.computeIfAbsent(halt.stopId(), id -> new ArrayList<>())
                                .add(new Slot(trip, i, start));
                    }
                }
            }
        }
        return slots;
    }

    public Place place() {
        return place;
    }

    /** All that ever leaves from here. */
    public Set<Serving> servings() {
        return Collections.unmodifiableSet(servings);
    }

    /** The departures from {@code from} and before {@code until}, in order, worked out only as far as they are taken. */
    public Stream<Call> calls(long from, long until, Predicate<Serving> shown) {
        return LongStream.iterate(from, start -> start < until && !slots.isEmpty(), start -> start + STEP)
                .boxed()
                .flatMap(start -> between(start, Math.min(start + STEP, until), shown));
    }

    private Stream<Call> between(long from, long until, Predicate<Serving> shown) {
        // A day more at each end, as a service day starts an hour off midnight when the clocks change.
        long latest = slots.get(slots.size() - 1).time();
        LocalDate first = GtfsTime.date(from - latest, schedule.zone()).minusDays(1);
        LocalDate last = GtfsTime.date(until, schedule.zone()).plusDays(1);
        return first.datesUntil(last.plusDays(1))
                .flatMap(day -> on(day, from, until, shown))
                .sorted(Call.ORDER);
    }

    private Stream<Call> on(LocalDate day, long from, long until, Predicate<Serving> shown) {
        long origin = GtfsTime.origin(day, schedule.zone());
        return slots.subList(firstFrom(from - origin), firstFrom(until - origin)).stream()
                .filter(slot -> schedule.runs(slot.trip(), day))
                .filter(slot -> shown.test(new Serving(
                        slot.trip().service().route(), slot.trip().service().direction(), stop(slot.halt()))))
                .map(slot -> call(slot, day, origin));
    }

    private int firstFrom(long time) {
        int low = 0;
        int high = slots.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (slots.get(middle).time() < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private Call call(Slot slot, LocalDate day, long origin) {
        Trip trip = slot.trip();
        Stop here = stop(slot.halt());
        Stop last = stop(trip.last());
        return new Call(
                new Run(trip.id(), day, slot.start()),
                trip.service(),
                here,
                slot.halt().sequence(),
                origin + slot.time(),
                null,
                false,
                Long.MAX_VALUE,
                trip.headsign(slot.halt()).or(last.label()),
                Call.via(here, trip.halts().stream().skip(slot.index() + 1L).map(this::stop), last));
    }

    private Stop stop(Halt halt) {
        Stop own = place.stops().get(halt.stopId());
        return own != null
                ? own
                : Objects.requireNonNullElse(schedule.stop(halt.stopId()), Stop.unlisted(halt.stopId()));
    }
}
