package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The scheduled calls at one stop or station, on any day of its feed. Safe to share between threads. */
@Internal
public final class Timetable {

    private static final int STEP = 3600;

    private final Schedule schedule;
    private final Place place;
    private final List<Slot> departures;
    private final List<Slot> arrivals;
    private final Set<Serving> leaving = new HashSet<>();
    private final Set<Serving> arriving = new HashSet<>();

    /** A call without its day: a halt of a trip, and when that trip starts. */
    record Slot(Trip trip, int index, int start, boolean arrival) {

        Halt halt() {
            return trip.halts().get(index);
        }

        long time() {
            return (long) start + (arrival ? halt().arrival() : halt().departure());
        }
    }

    /** A list of slots in a third of their room. A city has millions. */
    private static final class Slots extends AbstractList<Slot> implements RandomAccess {
        private final Trip[] trips;
        private final int[] indexes;
        private final int[] starts;
        private final boolean arrival;

        Slots(List<Slot> slots, boolean arrival) {
            trips = slots.stream().map(Slot::trip).toArray(Trip[]::new);
            indexes = slots.stream().mapToInt(Slot::index).toArray();
            starts = slots.stream().mapToInt(Slot::start).toArray();
            this.arrival = arrival;
        }

        @Override
        public Slot get(int at) {
            return new Slot(trips[at], indexes[at], starts[at], arrival);
        }

        @Override
        public int size() {
            return trips.length;
        }
    }

    /** A line that calls at one stop in one direction. */
    public record Serving(Route route, int direction, Stop stop) {}

    Timetable(Schedule schedule, Place place, Map<String, List<Slot>> slotsByStop, Tables tables) {
        this.schedule = schedule;
        this.place = place;
        List<Slot> out = new ArrayList<>();
        List<Slot> in = new ArrayList<>();
        for (Stop stop : place.stops().values()) {
            for (Slot slot : slotsByStop.getOrDefault(stop.id(), List.of())) {
                if (slot.halt().isTimed()) {
                    (slot.arrival ? in : out).add(slot);
                    Service service = slot.trip().service();
                    (slot.arrival ? arriving : leaving).add(new Serving(service.route(), service.direction(), stop));
                } else {
                    tables.warn("stop_times.txt", "has trips with no time at or around this stop; they are left out");
                }
            }
        }
        Comparator<Slot> order = Comparator.comparingLong(Slot::time)
                .thenComparing(slot -> slot.trip().id());
        out.sort(order);
        in.sort(order);
        departures = new Slots(out, false);
        arrivals = new Slots(in, true);
    }

    static Map<String, List<Slot>> slotsByStop(Network network) {
        Map<String, List<Slot>> slots = new HashMap<>();
        for (Trip trip : network.trips().values()) {
            forEachHalt(
                    network,
                    trip,
                    (index, arrival) -> trip.starts()
                            .forEach(start -> slots.computeIfAbsent(
                                            trip.halts().get(index).stopId(), id -> new ArrayList<>())
                                    .add(new Slot(trip, index, start, arrival))));
        }
        return slots;
    }

    /** The scheduled calls of one run, at the stops shown. */
    public static List<Call> calls(Network network, Trip trip, Run run) {
        List<Call> calls = new ArrayList<>();
        long origin = GtfsTime.origin(run.date(), network.zone());
        forEachHalt(
                network,
                trip,
                (index, arrival) ->
                        calls.add(call(network, new Slot(trip, index, run.start(), arrival), run.date(), origin)));
        return calls;
    }

    /** Nothing leaves from the station where a trip ends, nor arrives at the one where it begins. */
    private static void forEachHalt(Network network, Trip trip, BiConsumer<Integer, Boolean> action) {
        List<Halt> halts = trip.halts();
        Span span =
                Span.of(halts.size(), index -> network.anyStop(halts.get(index).stopId()));
        for (int i = 0; i < halts.size(); i++) {
            Halt halt = halts.get(i);
            if (network.isNear(halt.stopId())) {
                if (halt.boarding()
                        && span.leaves(i)
                        && halt.sequence() != trip.last().sequence()) {
                    action.accept(i, false);
                }
                if (halt.alighting() && span.arrives(i) && network.hasArrivals()) {
                    action.accept(i, true);
                }
            }
        }
    }

    public Place place() {
        return place;
    }

    /** All that ever leaves from here, or arrives. */
    public Set<Serving> servings(boolean arrival) {
        return Collections.unmodifiableSet(arrival ? arriving : leaving);
    }

    /** The departures from {@code from} and before {@code until}, in order, worked out only as far as they are taken. */
    public Stream<Call> calls(long from, long until, Predicate<Serving> shown) {
        return LongStream.iterate(from, start -> start < until && !departures.isEmpty(), start -> start + STEP)
                .boxed()
                .flatMap(start -> between(start, Math.min(start + STEP, until), false, shown).stream()
                        .sorted(Call.ORDER));
    }

    /** The departures or the arrivals from {@code from} and before {@code until}, in no order. */
    public List<Call> between(long from, long until, boolean arrival, Predicate<Serving> shown) {
        List<Slot> slots = arrival ? arrivals : departures;
        List<Call> calls = new ArrayList<>();
        // An hour more at each end, as a service day starts an hour off midnight when the clocks change.
        long latest = slots.isEmpty() ? 0 : slots.get(slots.size() - 1).time();
        LocalDate last = GtfsTime.date(until + STEP, schedule.zone());
        for (LocalDate day = GtfsTime.date(from - latest - STEP, schedule.zone());
                !day.isAfter(last);
                day = day.plusDays(1)) {
            long origin = GtfsTime.origin(day, schedule.zone());
            for (Slot slot : slots.subList(firstFrom(slots, from - origin), firstFrom(slots, until - origin))) {
                Service service = slot.trip().service();
                if (schedule.runs(slot.trip(), day)
                        && shown.test(new Serving(
                                service.route(),
                                service.direction(),
                                schedule.anyStop(slot.halt().stopId())))) {
                    calls.add(call(schedule, slot, day, origin));
                }
            }
        }
        return calls;
    }

    private static int firstFrom(List<Slot> slots, long time) {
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

    private static Call call(Network network, Slot slot, LocalDate day, long origin) {
        Trip trip = slot.trip();
        Stop here = network.anyStop(slot.halt().stopId());
        Stop last = network.anyStop(trip.last().stopId());
        return new Call(
                new Run(trip.id(), day, slot.start()),
                trip.service(),
                here,
                slot.halt().sequence(),
                slot.arrival(),
                origin + slot.time(),
                Call.Live.NONE,
                new Call.Way(
                        network.anyStop(trip.halts().get(0).stopId()).label(),
                        trip.headsign(slot.halt()).or(last.label()),
                        Call.via(
                                index -> network.anyStop(trip.halts().get(index).stopId()),
                                slot.index(),
                                trip.halts().size(),
                                here,
                                last)));
    }
}
