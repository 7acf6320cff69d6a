package io.github.camelserial.benchmarks;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.board.gtfs.Feed;
import io.github.camelserial.board.gtfs.Timetable;
import io.github.camelserial.board.gtfs.TimetableReader;
import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.Mis1Frame;
import io.github.camelserial.gcu.protocol.RichText;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;

/** The bytes that a day of departures takes on eight-row signs at a feed's 31 busiest stops. */
@SuppressWarnings("deprecation") // The older reader lists a whole day, which no endpoint does.
final class Day {
    static final int ROWS = 8;
    private static final int[][] COLUMNS = {{0, 35}, {40, 345}, {350, 383}};
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    private Day() {}

    static String bytes(Path gtfs, LocalDate day) throws Exception {
        try (Feed feed = Feed.open(gtfs);
                Bench bench = new Bench("sim:?baudRate=10000000")) {
            TimetableReader reader = new TimetableReader(feed, note -> {});
            LongAdder sent = new LongAdder();
            bench.buses.bus("b").monitor(event -> {
                if (event instanceof BusEvent.Sent write) {
                    sent.add(write.bytes().length());
                }
            });
            String columns = Stream.of(COLUMNS)
                    .map(column -> column[0] + "-" + column[1])
                    .collect(Collectors.joining(","));
            long rewritten = 0;
            int address = 1;
            for (Timetable timetable :
                    reader.read(reader.busiestStops(Bench.SIGNS)).values()) {
                AsyncProducer sign = bench.producer(
                        "gcu:b?pollInterval=0&lines=8&width=384&columns=" + columns + "&address=" + address++);
                rewritten +=
                        play(timetable, day.atStartOfDay(timetable.feedZone()).toInstant(), sign);
            }
            return Bench.format(
                    "%.1f%% of rewriting (%d and %d bytes)", 100.0 * sent.sum() / rewritten, sent.sum(), rewritten);
        }
    }

    /** States the page whenever it changes, and returns what the telegrams for all its cells would have taken. */
    private static long play(Timetable timetable, Instant start, AsyncProducer sign) throws Exception {
        List<Departure> all =
                timetable.departures(start, start.plus(Duration.ofDays(2))).toList();
        long rewritten = 0;
        for (int first = 0;
                first < all.size() && all.get(first).time().toInstant().isBefore(start.plus(Duration.ofDays(1)));
                first++) {
            if (first == 0 || !all.get(first).time().equals(all.get(first - 1).time())) {
                List<List<String>> rows = all.stream()
                        .skip(first)
                        .limit(ROWS)
                        .map(row -> cells(row))
                        .toList();
                Exception failure = Bench.send(
                                sign,
                                rows.stream()
                                        .map(cells -> String.join("\t", cells))
                                        .collect(Collectors.joining("\n")))
                        .get()
                        .getException();
                if (failure != null) {
                    throw failure;
                }
                rewritten += rewrite(rows);
            }
        }
        return rewritten;
    }

    static List<String> cells(Departure departure) {
        return List.of(departure.line(), departure.destination(), TIME.format(departure.leaves()));
    }

    /** The bytes of a telegram for each cell. */
    static int rewrite(List<List<String>> rows) {
        int bytes = 0;
        for (int line = 0; line < rows.size(); line++) {
            for (int cell = 0; cell < COLUMNS.length; cell++) {
                RichText text = RichText.of(rows.get(line).get(cell)).fit(Unmappable.TRANSLITERATE);
                bytes += new Mis1Frame.Telegram(
                                1, new Field(0, line, COLUMNS[cell][0], COLUMNS[cell][1], Align.LEFT, text).payload())
                        .bytes()
                        .length();
            }
        }
        return bytes;
    }
}
