package io.github.camelserial.view;

import com.anyascii.AnyAscii;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.sim.SimulatedWire;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the host knows of its devices, with trouble first. However many there are, the page gets only a few. */
final class DeviceList {

    /** More simulators than this are listed like real devices, since drawing them all would be slow. */
    private static final int MOST_DRAWN = 32;

    /** A text is unconfirmed for a moment at each change. */
    private static final Duration OVERDUE = Duration.ofSeconds(5);

    private static final Duration RECENT = Duration.ofMinutes(5);
    private static final long SHORTEST_LIFE = TimeUnit.MILLISECONDS.toNanos(500);

    /** Looking takes at most this part of a core, however many pages are open. */
    private static final int LIFE_PER_COST = 20;

    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private final Supplier<List<Bus>> buses;
    private final InstantSource clock;
    private Map<String, Instant> unconfirmedSince = Map.of();
    private List<Entry> entries = List.of();
    private boolean crowded;
    private long staleAt = System.nanoTime();

    /** From worst to best. */
    enum Condition {
        OFFLINE,
        UNCONFIRMED,
        ERROR,
        UNKNOWN,
        ONLINE
    }

    record Row(Condition condition, boolean simulated, DeviceReport report) {}

    /**
     * An answer to the page.
     *
     * @param counts of all devices, by their condition
     * @param matches how many the search finds, of which {@code rows} has the first
     * @param crowded whether there are too many simulators to draw
     */
    record Page(Instant now, Map<String, Long> counts, int matches, boolean crowded, List<Row> rows) {}

    private record Entry(Row row, String order, String words) {}

    DeviceList(Supplier<List<Bus>> buses, InstantSource clock) {
        this.buses = buses;
        this.clock = clock;
    }

    /** Each word of the search must occur in a device's name, condition, text or errors; a number, as a whole. */
    synchronized Page page(String search, int most) {
        if (System.nanoTime() - staleAt >= 0) {
            long start = System.nanoTime();
            look();
            staleAt = System.nanoTime() + Math.max(SHORTEST_LIFE, LIFE_PER_COST * (System.nanoTime() - start));
        }
        List<Pattern> wanted = Stream.of(fold(search).split("\\s+"))
                .filter(word -> !word.isEmpty())
                .map(DeviceList::pattern)
                .toList();
        List<Row> matches = entries.stream()
                .filter(entry -> wanted.stream()
                        .allMatch(word -> word.matcher(entry.words).find()))
                .map(Entry::row)
                .toList();
        Map<String, Long> counts = entries.stream()
                .collect(Collectors.groupingBy(entry -> word(entry.row.condition), Collectors.counting()));
        return new Page(
                clock.instant(), counts, matches.size(), crowded, matches.subList(0, Math.min(most, matches.size())));
    }

    private void look() {
        List<Bus> all = buses.get();
        crowded = all.stream()
                        .mapToInt(bus -> bus.opener() instanceof SimulatedWire wire
                                ? wire.devices().size()
                                : 0)
                        .sum()
                > MOST_DRAWN;
        Instant now = clock.instant();
        Map<String, Instant> unconfirmed = new HashMap<>();
        List<Entry> found = new ArrayList<>();
        for (Bus bus : all) {
            boolean simulated = bus.opener() instanceof SimulatedWire;
            for (DeviceReport report : simulated && !crowded ? List.<DeviceReport>of() : bus.reports()) {
                String name = report.bus() + " " + report.device();
                DeviceReport.Showing showing = report.showing();
                if (showing != null && !showing.confirmed() && report.answers()) {
                    unconfirmed.put(name, unconfirmedSince.getOrDefault(name, now));
                }
                Row row = new Row(condition(report, unconfirmed.getOrDefault(name, now), now), simulated, report);
                found.add(new Entry(row, inNumberOrder(name), words(name, row)));
            }
        }
        found.sort(Comparator.<Entry, Condition>comparing(entry -> entry.row.condition)
                .thenComparing(Entry::order));
        entries = found;
        unconfirmedSince = unconfirmed;
    }

    private static Condition condition(DeviceReport report, Instant unconfirmedSince, Instant now) {
        DeviceReport.Trouble error = report.lastError();
        if (report.outage() != null) {
            return Condition.OFFLINE;
        } else if (unconfirmedSince.plus(OVERDUE).isBefore(now)) {
            return Condition.UNCONFIRMED;
        } else if (error != null && error.time().plus(RECENT).isAfter(now)) {
            return Condition.ERROR;
        }
        return report.state() == Status.State.UP ? Condition.ONLINE : Condition.UNKNOWN;
    }

    private static String words(String name, Row row) {
        DeviceReport.Showing showing = row.report.showing();
        return fold(Stream.of(row.report.outage(), row.report.lastError())
                .flatMap(Stream::ofNullable)
                .map(DeviceReport.Trouble::reason)
                .collect(Collectors.joining(
                        " ",
                        name + " " + word(row.condition) + " "
                                + (showing == null ? "" : showing.text() + " layer " + showing.layer()) + " ",
                        "")));
    }

    /** So that bus1 does not find bus10. */
    private static Pattern pattern(String word) {
        return Pattern.compile((Character.isDigit(word.charAt(0)) ? "(?<![\\p{L}\\d])" : "")
                + Pattern.quote(word)
                + (Character.isDigit(word.charAt(word.length() - 1)) ? "(?!\\d)" : ""));
    }

    private static String inNumberOrder(String name) {
        return NUMBER.matcher(name)
                .replaceAll(number -> "0".repeat(Math.max(0, 9 - number.group().length())) + number.group());
    }

    private static String word(Condition condition) {
        return condition.name().toLowerCase(Locale.ROOT);
    }

    private static String fold(String text) {
        return AnyAscii.transliterate(text).toLowerCase(Locale.ROOT);
    }
}
