package io.github.camelserial.benchmarks;

import io.github.camelserial.board.SteppedBoard;
import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.board.gtfs.Feed;
import io.github.camelserial.board.gtfs.Timetable;
import io.github.camelserial.board.gtfs.TimetableReader;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gcu.GcuConstants;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.PlacedText;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.camel.Exchange;
import org.apache.camel.util.FileUtil;
import org.jspecify.annotations.Nullable;

/**
 * The departure board itself, run through a day on signs at a feed's busiest stops. It fails as soon as an update fails
 * or does not end, or a sign differs from the rows that are worked out here.
 */
@SuppressWarnings("deprecation") // The older reader lists a whole day, which no endpoint does.
final class BoardDay {
    /** Wide enough that the board cuts no text. */
    private static final int WIDTH = 1024;

    /** For signs with fonts of their own. Many destinations are wider. */
    private static final int NARROW = 192;

    private static final int FONTS = 3;
    private static final Duration STEP = Duration.ofMinutes(1);
    private static final Duration HORIZON = Duration.ofHours(24);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Path gtfs;
    private final List<String> stops;
    private final List<List<Departure>> scheduled;
    private final Instant start;
    private final Instant end;
    private volatile Instant now = Instant.EPOCH;
    private List<RandomFont> fonts = List.of();

    /** How the vehicles run. */
    interface Traffic {
        /** Moves on to that moment, and returns what is then expected of each scheduled departure. */
        UnaryOperator<Departure> at(Instant moment) throws IOException;
    }

    /**
     * What a day came to.
     *
     * @param changed the updates after which a sign should read differently
     * @param reordered the updates in which two departures that stayed on a sign changed places
     * @param rewritten the bytes of sending every cell at each change
     */
    record Result(long updates, long changed, long reordered, long sent, long rewritten) {
        double share() {
            return (double) sent / rewritten;
        }

        String describe() {
            return Bench.format(
                    "%.1f%% of rewriting (%d and %d bytes), %d updates of which %d changed and %d reordered rows",
                    100 * share(), sent, rewritten, updates, changed, reordered);
        }
    }

    /** The times are in the feed's zone. */
    BoardDay(Path gtfs, LocalDateTime from, LocalDateTime until) throws Exception {
        this.gtfs = gtfs;
        try (Feed feed = Feed.open(gtfs)) {
            TimetableReader reader = new TimetableReader(feed, note -> {});
            stops = reader.busiestStops(Bench.SIGNS);
            Map<String, Timetable> timetables = reader.read(stops);
            ZoneId zone = timetables.values().iterator().next().feedZone();
            start = from.atZone(zone).toInstant();
            end = until.atZone(zone).toInstant();
            scheduled = stops.stream()
                    .map(stop -> Objects.requireNonNull(timetables.get(stop))
                            .departures(start, end.plus(HORIZON))
                            .toList())
                    .toList();
        }
        if (scheduled.stream().allMatch(List::isEmpty)) {
            throw new IllegalArgumentException("the feed has no departures on " + from.toLocalDate());
        }
    }

    static String compare(Path gtfs, LocalDate day, long seed) throws Exception {
        BoardDay board = new BoardDay(gtfs, day.atStartOfDay(), day.plusDays(1).atStartOfDay());
        return "every sign right after every update; without delays "
                + board.punctual().describe() + "; with delays "
                + board.delayed(seed).describe();
    }

    /** The punctual day on narrow signs with random fonts, which the board knows from {@code serialctl measure}. */
    static String withFonts(Path gtfs, LocalDate day, long seed, Path serialctl) throws Exception {
        Path folder = Files.createTempDirectory("fonts");
        try {
            List<RandomFont> fonts = new ArrayList<>();
            long slowest = 0;
            for (int i = 0; i < FONTS; i++) {
                long begun = System.nanoTime();
                fonts.add(RandomFont.write(seed * FONTS + i, folder.resolve(i + ".json"))
                        .measured(serialctl));
                slowest = Math.max(slowest, System.nanoTime() - begun);
            }
            return Bench.format(
                    "%d widths wrong, at most %d s for a font; no text cut, and every time right after every update; %s",
                    fonts.stream().mapToLong(RandomFont::mistakes).sum(),
                    TimeUnit.NANOSECONDS.toSeconds(slowest),
                    new BoardDay(gtfs, day.atStartOfDay(), day.plusDays(1).atStartOfDay())
                            .fitted(fonts)
                            .describe());
        } finally {
            FileUtil.removeDir(folder.toFile());
        }
    }

    /** The signs have those fonts in turn. The day fails at the first text that a sign has to cut. */
    Result fitted(List<RandomFont> inTurn) throws Exception {
        fonts = inTurn;
        return punctual();
    }

    Result punctual() throws Exception {
        return play(null, moment -> departure -> departure);
    }

    /** The delays reach the board as GTFS-Realtime. */
    Result delayed(long seed) throws Exception {
        Delays delays = new Delays(scheduled.stream().flatMap(List::stream).toList(), seed);
        Path live = Files.createTempFile("delays", ".pb");
        try {
            return play(live, moment -> {
                Files.write(live, delays.advance(moment).toByteArray());
                return delays::expected;
            });
        } finally {
            Files.delete(live);
        }
    }

    /** Updates each sign once a minute, and looks at all of them after each update. */
    Result play(@Nullable Path live, Traffic traffic) throws Exception {
        try (Bench bench = new Bench("sim:")) {
            bench.buses.addBus(SteppedBoard.BUS, "sim:?baudRate=10000000");
            SimulatedWire wire = bench.buses.simulation(SteppedBoard.BUS);
            LongAdder sent = countAllButPolls(wire);
            now = start;
            Map<Integer, String> files = addSignsWithFonts(wire);
            SteppedBoard.Plan plan =
                    new SteppedBoard.Plan(gtfs, live, stops, Day.ROWS, fonts.isEmpty() ? WIDTH : NARROW);
            SteppedBoard board = new SteppedBoard(bench.camel, plan, files, () -> now, note -> {});
            List<Watched> signs = IntStream.rangeClosed(1, stops.size())
                    .mapToObj(address -> new Watched(address, wire.device("gcu " + address, SimulatedSign.class)))
                    .toList();
            long updates = 0;
            for (Instant moment = start; moment.isBefore(end); moment = moment.plus(STEP)) {
                now = moment;
                UnaryOperator<Departure> expected = traffic.at(moment);
                board.readLiveData();
                for (Watched sign : signs) {
                    sign.expect(expected);
                    update(board, sign.address);
                    sign.countRewriting();
                    signs.forEach(Watched::check);
                    updates++;
                }
            }
            return new Result(
                    updates,
                    signs.stream().mapToLong(sign -> sign.changed).sum(),
                    signs.stream().mapToLong(sign -> sign.reordered).sum(),
                    sent.sum(),
                    signs.stream().mapToLong(sign -> sign.rewritten).sum());
        }
    }

    /** Returns the font files, by address. */
    private Map<Integer, String> addSignsWithFonts(SimulatedWire wire) {
        Map<Integer, String> files = new HashMap<>();
        for (int address = 1; address <= stops.size() && !fonts.isEmpty(); address++) {
            RandomFont font = fonts.get(address % fonts.size());
            wire.add(new SimulatedSign(address, Day.ROWS, NARROW, new Mis1SignLink(null, true)))
                    .setFont(font.real());
            files.put(address, font.file().toString());
        }
        return files;
    }

    private void update(SteppedBoard board, int address) throws Exception {
        Exchange exchange;
        try {
            exchange = board.update(address).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw new IllegalStateException("at " + now + ", the update of sign " + address + " does not end", e);
        }
        Outcome outcome = exchange.getMessage().getHeader(GcuConstants.OUTCOME, Outcome.class);
        if (exchange.isFailed() || (outcome != Outcome.ACKNOWLEDGED && outcome != Outcome.UNCHANGED)) {
            throw new IllegalStateException(
                    "at " + now + ", the update of sign " + address + " ends as " + outcome, exchange.getException());
        }
    }

    private LongAdder countAllButPolls(SimulatedWire wire) {
        Set<Bytes> polls = IntStream.rangeClosed(1, stops.size())
                .mapToObj(address -> new Mis1Frame.Poll(address).bytes())
                .collect(Collectors.toSet());
        LongAdder sent = new LongAdder();
        wire.tap((fromHost, bytes, nanos) -> sent.add(fromHost && !polls.contains(bytes) ? bytes.length() : 0));
        return sent;
    }

    /** Whether the departures that are in both lists stand in another order in the second. */
    static <T> boolean reorders(List<T> before, List<T> after) {
        return !before.stream()
                .filter(after::contains)
                .toList()
                .equals(after.stream().filter(before::contains).toList());
    }

    /** A sign, and what it should read. */
    private final class Watched {
        private final int address;
        private final SimulatedSign sign;
        private List<Departure> shown = List.of();
        private List<List<String>> rows = List.of();
        private List<String> cells = List.of();
        private long changed;
        private long reordered;
        private long rewritten;
        private List<List<String>> counted = List.of();
        private volatile @Nullable Field cut;

        Watched(int address, SimulatedSign sign) {
            this.address = address;
            this.sign = sign;
            sign.observe(command -> {
                if (command instanceof Field field
                        && sign.font().width(field.text().plain()) > field.to() - field.from() + 1) {
                    cut = field;
                }
            });
        }

        void expect(UnaryOperator<Departure> expected) {
            Instant horizon = now.plus(HORIZON);
            List<Departure> next = scheduled.get(address - 1).stream()
                    .filter(departure -> departure.time().toInstant().isBefore(horizon))
                    .filter(departure -> !Delays.hasLeft(expected.apply(departure), now))
                    .sorted(Comparator.comparing(
                            departure -> expected.apply(departure).leaves()))
                    .limit(Day.ROWS)
                    .toList();
            reordered += reorders(shown, next) ? 1 : 0;
            shown = next;
            List<List<String>> nextRows = next.isEmpty()
                    ? List.of(List.of("", "No departures", ""))
                    : next.stream().map(expected).map(this::cells).toList();
            if (!nextRows.equals(rows)) {
                changed++;

                rows = nextRows;
                cells = IntStream.range(0, rows.size())
                        .boxed()
                        .flatMap(line -> nextRows.get(line).stream()
                                .filter(cell -> !cell.isEmpty())
                                .map(cell -> line + ": "
                                        + RichText.of(cell)
                                                .fit(Unmappable.TRANSLITERATE)
                                                .plain()))
                        .toList();
            }
        }

        private List<String> cells(Departure departure) {
            List<String> row = new ArrayList<>(Day.cells(departure));
            ZonedDateTime leaves = departure.leaves();
            if (leaves.toLocalDate().isAfter(LocalDate.ofInstant(now, leaves.getZone()))
                    && leaves.toInstant().isAfter(now.plus(Duration.ofHours(3)))) {
                row.set(1, row.get(1) + " tomorrow");
            }
            return row;
        }

        /** Rewriting would send the cells as they show, which may be shorter than the timetable has them. */
        void countRewriting() {
            if (!rows.equals(counted)) {
                counted = rows;
                int spared = cells.stream().mapToInt(String::length).sum()
                        - reads().stream().mapToInt(String::length).sum();
                rewritten += Day.rewrite(rows) - spared;
            }
        }

        private List<String> reads() {
            return sign.picture().stream()
                    .filter(text -> !text.text().isEmpty())
                    .sorted(Comparator.comparingInt(PlacedText::line).thenComparingInt(PlacedText::column))
                    .map(text -> text.line() + ": " + text.text().plain())
                    .toList();
        }

        /** On a narrow sign a name may be shortened, and then starts as it did. A time must be whole. */
        private boolean isRight(String read, String cell) {
            return read.equals(cell)
                    || (!fonts.isEmpty()
                            && !cell.matches(".*\\d\\d:\\d\\d")
                            && read.regionMatches(0, cell, 0, cell.indexOf(' ') + 2));
        }

        void check() {
            List<String> reads = reads();
            if (cut != null) {
                throw new IllegalStateException("at " + now + ", sign " + address + " has cut " + cut);
            } else if (reads.size() != cells.size()
                    || !IntStream.range(0, reads.size()).allMatch(i -> isRight(reads.get(i), cells.get(i)))) {
                throw new IllegalStateException(
                        "at " + now + ", sign " + address + " reads " + reads + " instead of " + cells);
            }
        }
    }
}
