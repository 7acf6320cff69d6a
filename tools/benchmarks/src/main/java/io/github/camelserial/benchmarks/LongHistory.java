package io.github.camelserial.benchmarks;

import io.github.camelserial.common.model.Moment;
import io.github.camelserial.signs.history.Databases;
import io.github.camelserial.signs.history.History;
import io.github.camelserial.signs.history.Showing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.camel.util.FileUtil;
import org.jspecify.annotations.Nullable;

/** Fills a history as a network would, each sign in turn, and then asks it about random signs and instants. */
final class LongHistory {
    private static final int SIGNS = 10_000;
    private static final int CHANGES = 1000;
    private static final int QUESTIONS = 1000;
    private static final Instant START = Instant.parse("2025-06-02T05:00:00Z");

    private LongHistory() {}

    /** {@code url} is that of an empty database, or null for SQLite. */
    static String measure(Path disk, @Nullable String url) throws IOException, SQLException {
        Path folder = Files.createTempDirectory(disk, "history");
        AtomicLong minute = new AtomicLong();
        Databases.Opener database = Databases.of(url, folder);
        ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
        try (History history = new History(
                database,
                Databases.Guard.NONE,
                Duration.ofDays(30),
                () -> Moment.of(START.plusSeconds(60 * minute.get())),
                thread)) {
            long start = System.nanoTime();
            for (; minute.get() < CHANGES; minute.incrementAndGet()) {
                for (int sign = 0; sign < SIGNS; sign++) {
                    history.record(
                            "sign-" + sign, new Showing(null, rows(sign, minute.intValue()), 0, true, List.of()));
                }
                // A question is answered once all that waits is written.
                history.at("sign-0", START);
            }
            double rate = SIGNS * (double) CHANGES / ((System.nanoTime() - start) / 1e9);
            double[] millis = ask(history);
            return Bench.format(
                    "%d rows, written at %.0f a second; one sign at one instant takes %.1f ms at the median and %.1f ms at most; %d KB for each sign and day of %d changes",
                    SIGNS * CHANGES,
                    rate,
                    millis[QUESTIONS / 2],
                    millis[QUESTIONS - 1],
                    bytes(database, url == null) / SIGNS / 1000,
                    CHANGES);
        } finally {
            thread.shutdownNow();
            FileUtil.removeDir(folder.toFile());
        }
    }

    private static double[] ask(History history) throws IOException {
        Random random = new Random(1);
        double[] millis = new double[QUESTIONS];
        for (int i = 0; i < QUESTIONS; i++) {
            int sign = random.nextInt(SIGNS);
            int minute = random.nextInt(CHANGES);
            long start = System.nanoTime();
            Showing answer = history.at("sign-" + sign, START.plusSeconds(60L * minute + 30));
            millis[i] = (System.nanoTime() - start) / 1e6;
            if (!rows(sign, minute).equals(answer.text())) {
                throw new IllegalStateException("history has " + answer + " for sign " + sign + " in minute " + minute);
            }
        }
        Arrays.sort(millis);
        return millis;
    }

    private static long bytes(Databases.Opener database, boolean sqlite) throws SQLException {
        try (Connection connection = database.open();
                java.sql.Statement statement = connection.createStatement();
                ResultSet size = statement.executeQuery(
                        sqlite
                                ? "select page_count * page_size from pragma_page_count(), pragma_page_size()"
                                : "select pg_total_relation_size('signs_texts') + pg_total_relation_size('signs_presence')")) {
            size.next();
            return size.getLong(1);
        }
    }

    private static String rows(int sign, int minute) {
        return IntStream.range(0, 6)
                .mapToObj(row -> (sign + row) % 500 + "\tStreet " + (sign * 7 + row) % SIGNS + "\t"
                        + LocalTime.of(5, 0).plusMinutes(minute + 4L * row))
                .collect(Collectors.joining("\n"));
    }
}
