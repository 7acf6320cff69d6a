package io.github.camelserial.view;

import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.model.Wanted;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the host knows of its devices, with trouble first. However many there are, the page gets only a few. */
final class DeviceList {
    /** Of more simulators than this, one bus is drawn at a time. */
    private static final int MOST_DRAWN = 32;

    /** A text is unconfirmed for a moment at each change. */
    private static final Duration OVERDUE = Duration.ofSeconds(5);

    private static final Duration RECENT = Duration.ofMinutes(5);
    private static final long SHORTEST_LIFE = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long LONGEST_LIFE = TimeUnit.SECONDS.toNanos(2);

    /** Up to the longest life, looking takes at most this part of a core, however many pages are open. */
    private static final int LIFE_PER_COST = 10;

    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private final Supplier<List<Bus>> buses;
    private final Supplier<List<Label>> labels;
    private final InstantSource clock;
    private Map<String, Instant> unconfirmedSince = Map.of();
    private Snapshot snapshot = new Snapshot(List.of(), Map.of(), Set.of(), 0, 0);
    private long staleAt = System.nanoTime();

    /** What the page asks for. An empty text leaves that condition out. */
    record Query(String search, String show, String bus, String id, int most) {}

    /**
     * An answer to the page.
     *
     * @param age of what it says, in milliseconds
     * @param counts of all devices by their condition, and of those with an emergency text
     * @param matches how many rows the query finds, of which {@code rows} has the first
     * @param crowded whether there are too many simulators to draw them all
     */
    record Listing(
            Instant now,
            long age,
            int total,
            Map<String, Long> counts,
            int simulators,
            boolean crowded,
            int matches,
            List<Row> rows) {}

    private record Snapshot(
            List<Row> rows, Map<String, Long> counts, Set<String> deadBuses, int simulators, long takenAt) {}

    DeviceList(Supplier<List<Bus>> buses, Supplier<List<Label>> labels, InstantSource clock) {
        this.buses = buses;
        this.labels = labels;
        this.clock = clock;
    }

    Listing list(Query query) {
        Snapshot present = snapshot();
        Search search = new Search(query.search);
        List<Row> found = present.rows.stream()
                .filter(row -> row.is(query.show)
                        && (query.bus.isEmpty() || query.bus.equals(row.label().bus()))
                        && (query.id.isEmpty()
                                || query.id.equalsIgnoreCase(row.label().id())))
                .toList();
        if (!search.isEmpty()) {
            SortedMap<Integer, List<Row>> ranked =
                    found.stream().collect(Collectors.groupingBy(search::rank, TreeMap::new, Collectors.toList()));
            found = ranked.tailMap(0).values().stream().flatMap(List::stream).toList();
        } else if (query.bus.isEmpty() && query.id.isEmpty()) {
            found = withDeadBusesJoined(found, present.deadBuses);
        }
        return new Listing(
                clock.instant(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - present.takenAt),
                present.rows.size(),
                present.counts,
                present.simulators,
                present.simulators > MOST_DRAWN,
                found.size(),
                found.subList(0, Math.min(query.most, found.size())));
    }

    private static List<Row> withDeadBusesJoined(List<Row> rows, Set<String> dead) {
        Map<String, Row> whole = new LinkedHashMap<>();
        List<Row> others = new ArrayList<>();
        for (Row row : rows) {
            if (row.condition() == Row.Condition.OFFLINE
                    && dead.contains(row.label().bus())) {
                whole.merge(
                        row.label().bus(),
                        row,
                        (one, other) -> new Row(
                                one.label(),
                                one.condition(),
                                one.emergency() || other.emergency(),
                                one.simulated(),
                                one.report(),
                                one.standsFor() + 1));
            } else {
                others.add(row);
            }
        }
        others.addAll(0, whole.values());
        return others;
    }

    private synchronized Snapshot snapshot() {
        long start = System.nanoTime();
        if (start - staleAt >= 0) {
            snapshot = look(start);
            long end = System.nanoTime();
            staleAt = end + Math.min(LONGEST_LIFE, Math.max(SHORTEST_LIFE, LIFE_PER_COST * (end - start)));
        }
        return snapshot;
    }

    private Snapshot look(long start) {
        Instant now = clock.instant();
        Map<String, Label> named = new HashMap<>();
        labels.get()
                .forEach(label ->
                        named.put(label.bus().isEmpty() ? label.id() : label.bus() + " " + label.device(), label));
        Map<String, Instant> unconfirmed = new HashMap<>();
        SortedMap<String, Row> rows = new TreeMap<>();
        Consumer<Row> add = row -> rows.put(
                row.condition().ordinal() + inNumberOrder(row.label().name()) + " "
                        + row.label().id(),
                row);
        Set<String> dead = new HashSet<>();
        int simulators = 0;
        for (Bus bus : buses.get()) {
            Set<String> simulated = bus.opener() instanceof SimulatedWire wire
                    ? wire.devices().stream().map(SimulatedDevice::name).collect(Collectors.toSet())
                    : new HashSet<>();
            simulators += simulated.size();
            List<DeviceReport> reports = bus.reports();
            for (DeviceReport report : reports) {
                Label label = Objects.requireNonNullElse(
                        named.remove(bus.name() + " " + report.device()), Label.of(bus.name(), report.device()));
                DeviceReport.Showing showing = report.showing();
                if (showing != null && !showing.confirmed() && report.answers()) {
                    unconfirmed.put(label.id(), unconfirmedSince.getOrDefault(label.id(), now));
                }
                add.accept(new Row(
                        label,
                        condition(label, report, unconfirmed.getOrDefault(label.id(), now), now),
                        showing != null && showing.layer() == Wanted.TOP_LAYER,
                        simulated.remove(report.device()),
                        report,
                        1));
            }
            simulated.forEach(device ->
                    add.accept(new Row(Label.of(bus.name(), device), Row.Condition.UNKNOWN, false, true, null, 1)));
            if (reports.stream().allMatch(report -> report.outage() != null)) {
                dead.add(bus.name());
            }
        }
        named.values()
                .forEach(label -> add.accept(new Row(
                        label,
                        label.error() == null ? Row.Condition.UNKNOWN : Row.Condition.MISTAKE,
                        false,
                        false,
                        null,
                        1)));
        unconfirmedSince = unconfirmed;
        Map<String, Long> counts = rows.values().stream()
                .collect(Collectors.groupingBy(row -> Names.of(row.condition()), HashMap::new, Collectors.counting()));
        counts.put("emergency", rows.values().stream().filter(Row::emergency).count());
        return new Snapshot(List.copyOf(rows.values()), counts, dead, simulators, start);
    }

    private static Row.Condition condition(Label label, DeviceReport report, Instant unconfirmedSince, Instant now) {
        DeviceReport.Trouble error = report.lastError();
        if (report.outage() != null) {
            return Row.Condition.OFFLINE;
        } else if (label.error() != null) {
            return Row.Condition.MISTAKE;
        } else if (report.showing() != null && !report.showing().faults().isEmpty()) {
            return Row.Condition.FAULT;
        } else if (unconfirmedSince.plus(OVERDUE).isBefore(now)) {
            return Row.Condition.UNCONFIRMED;
        } else if (error != null && error.time().plus(RECENT).isAfter(now)) {
            return Row.Condition.ERROR;
        }
        return report.state() == Status.State.UP ? Row.Condition.ONLINE : Row.Condition.UNKNOWN;
    }

    private static String inNumberOrder(String name) {
        return NUMBER.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(number -> "0".repeat(Math.max(0, 9 - number.group().length())) + number.group());
    }
}
