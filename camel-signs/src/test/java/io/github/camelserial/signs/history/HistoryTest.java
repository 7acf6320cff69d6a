package io.github.camelserial.signs.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.model.Moment;
import io.github.camelserial.signs.testkit.Postgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test runs on SQLite and on PostgreSQL. */
@ParameterizedClass
@ValueSource(strings = {"sqlite", "postgresql"})
class HistoryTest {
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
    private static final long YEARS = Duration.ofDays(3000).toSeconds();

    @Parameter
    String kind;

    private final AtomicLong second = new AtomicLong();
    private final AtomicLong wrongBy = new AtomicLong();
    private final Semaphore door = new Semaphore(1);
    private volatile boolean away;
    private volatile Connection open;
    private Postgres postgres;
    private Databases.Opener database;
    private ScheduledThreadPoolExecutor thread;
    private History history;

    @BeforeEach
    void start(@TempDir Path folder) throws SQLException {
        postgres = kind.equals("sqlite") ? null : new Postgres();
        database = Databases.of(postgres == null ? null : postgres.url(), folder);
        restart(0);
    }

    @AfterEach
    void stop() throws SQLException {
        if (history != null) {
            history.close();
        }
        if (postgres != null) {
            postgres.close();
        }
    }

    @Test
    void answersForAnInstantAndForATime() throws IOException {
        record(10, "One'); drop table signs_texts; --", true);
        record(20, "Two\tü\n\f", true);
        record(25, "Two\tü\n\f", true);
        history.record("other", new Showing(null, "Other", 9, true, List.of("line 2 is broken", "cut")));
        second.set(40);

        assertThat(history.at("s", at(9))).isEqualTo(Showing.UNKNOWN);
        assertThat(history.at("s", at(19))).isEqualTo(showing(10, "One'); drop table signs_texts; --", true));
        assertThat(history.at("s", at(41))).isEqualTo(Showing.UNKNOWN);
        assertThat(history.between("s", at(15), at(40))).map(Showing::since).containsExactly(at(10), at(20));
        assertThat(history.at("other", at(30)).faults()).containsExactly("line 2 is broken", "cut");
    }

    @Test
    void theTimeInWhichTheProcessWasDownIsUnknownAndCountsApart() throws Exception {
        record(0, "A", true);
        record(60, "A", false);
        second.set(80);
        restart(180);
        record(180, "A", false);
        record(200, "A", true);
        second.set(260);

        assertThat(history.at("s", at(100)).online()).isNull();
        assertThat(history.availability(List.of("s", "never"), at(1), at(1000)))
                .satisfiesExactly(
                        sign -> {
                            assertThat(sign.share())
                                    .isCloseTo(119 / 159.0, org.assertj.core.api.Assertions.within(0.001));
                            assertThat(sign).isEqualTo(new Availability("s", sign.share(), 1, 119, 40, 99));
                        },
                        sign -> assertThat(sign).isEqualTo(new Availability("never", null, 0, 0, 0, 259)));
    }

    @Test
    void afterACrashAllBehindTheLastHeartbeatIsUnknown() throws Exception {
        record(0, "A", true);
        second.set(50);
        history.at("s", at(50));
        thread.shutdownNow();
        assertThat(thread.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
        open.close();
        history = null;
        restart(500);

        assertThat(history.at("s", at(50)).text()).isEqualTo("A");
        assertThat(history.at("s", at(51)).text()).isNull();
    }

    @Test
    void changesWaitForADatabaseThatIsAway() throws Exception {
        record(0, "A", true);
        history.at("s", at(0));
        goAway();
        record(10, "B", true);
        history.record("posted", "n", "desk", "{}");
        record(20, "C", true);
        assertThatThrownBy(() -> history.at("s", at(10)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("away");
        assertThat(history.problem()).isPresent();

        away = false;

        assertThat(history.at("s", at(15)).text()).isEqualTo("B");
        assertThat(history.notices(at(0), at(20)))
                .containsExactly(new NoticeChange(at(10), "posted", "n", "desk", "{}"));
        assertThat(history.problem()).isEmpty();
    }

    @Test
    void aDatabaseThatHangsDelaysNoChangeAndLeavesAGapIfTooManyCome() throws Exception {
        record(0, "A", true);
        history.at("s", at(0));
        door.acquire();
        open.close();
        await().until(door::hasQueuedThreads);

        for (int i = 1; i <= History.BACKLOG + 10; i++) {
            record(i, "Text " + i, true);
        }
        door.release();

        assertThat(history.at("s", at(0)).text()).isEqualTo("A");
        assertThat(history.at("s", at(500)))
                .extracting(Showing::text, Showing::online)
                .containsOnlyNulls();
        assertThat(history.at("s", at(History.BACKLOG + 10)).text()).isEqualTo("Text " + (History.BACKLOG + 10));
    }

    @Test
    void aClockThatIsSetBackLosesNoChange() throws IOException {
        record(100, "A", true);
        record(10, "B", true);
        record(11, "C", true);
        record(200, "D", true);

        assertThat(history.between("s", at(100), at(201))).map(Showing::text).containsExactly("A", "B", "C", "D");
    }

    @Test
    void oldRowsArePurgedButForTheOneThatStillHeld() {
        record(0, "Old", true);
        record(10, "Still shown", true);
        record(Duration.ofDays(9).toSeconds(), "New", true);

        await().untilAsserted(() -> assertThat(history.at("s", at(5))).isEqualTo(Showing.UNKNOWN));
        await().untilAsserted(() -> assertThat(
                        history.at("s", at(Duration.ofDays(3).toSeconds())).text())
                .isEqualTo("Still shown"));
    }

    @Test
    void aClockThatLeapsAheadAndComesBackCostsNoHistory() throws IOException {
        record(0, "A", true);
        record(10, "B", true);
        history.at("s", at(0));

        wrongBy.set(YEARS);
        record(20, "C", false);
        history.record("posted", "n", "desk", "{}");
        awaitPurges(2);
        record(30, "D", true);
        history.at("s", at(0));
        wrongBy.set(0);
        history.at("s", at(0));
        record(40, "E", true);
        second.set(50);

        assertThat(history.between("s", at(1), at(50)))
                .map(Showing::text, Showing::since)
                .endsWith(tuple("B", at(10)), tuple("C", at(20)), tuple("D", at(30)), tuple("E", at(40)))
                .hasSize(5);
        assertThat(history.availability(List.of("s"), at(1), at(50)).get(0).offlineSeconds())
                .isEqualTo(10);
        assertThat(history.notices(at(0), at(50))).map(NoticeChange::at).containsExactly(at(20));
    }

    @Test
    void aStartWithAClockFarAheadPurgesOnlyOnceThatHasHeldForADay() throws IOException {
        record(0, "A", true);
        record(10, "B", true);
        history.close();
        history = null;
        wrongBy.set(YEARS);
        restart(20);

        awaitPurges(2);
        assertThat(history.at("s", at(5)).text()).isEqualTo("A");

        second.set(Duration.ofHours(25).toSeconds());
        await().untilAsserted(() -> assertThat(history.at("s", at(5))).isEqualTo(Showing.UNKNOWN));
    }

    @Test
    void aClockThatWandersFarBehindRedatesNothing() throws IOException {
        record(0, "A", true);
        for (long error : List.of(0L, -YEARS, 0L, -YEARS / 2, 0L)) {
            wrongBy.set(error);
            history.at("s", at(0));
        }
        second.set(10);

        assertThat(history.at("s", at(5)).since()).isBetween(at(0), at(1));
    }

    /** Waits until the history's thread has had that many chances to purge. */
    private void awaitPurges(int count) {
        long awaited = thread.getCompletedTaskCount() + count;
        await().until(() -> thread.getCompletedTaskCount() > awaited);
    }

    @Test
    void tablesOfALaterVersionAreLeftAlone() throws Exception {
        history.close();
        history = null;
        try (Connection connection = database.open()) {
            new Sql(connection).update("update signs_schema set version = 99");
        }
        restart(10);

        assertThatThrownBy(() -> history.at("s", at(0))).hasMessageContaining("version 99");
    }

    private void goAway() throws SQLException {
        away = true;
        open.close();
    }

    private void restart(long time) {
        if (history != null) {
            history.close();
        }
        second.set(time);
        thread = new ScheduledThreadPoolExecutor(1);
        history = new History(
                this::connect,
                Databases.Guard.NONE,
                Duration.ofDays(7),
                () -> new Moment(at(second.get() + wrongBy.get()), at(second.get())),
                thread);
    }

    private Connection connect() throws SQLException {
        door.acquireUninterruptibly();
        door.release();
        if (away) {
            throw new SQLException("the server is away");
        }
        open = database.open();
        return open;
    }

    private void record(long time, String text, boolean online) {
        second.set(time);
        history.record("s", new Showing(null, text, 0, online, List.of()));
    }

    private static Showing showing(long since, String text, boolean online) {
        return new Showing(at(since), text, 0, online, List.of());
    }

    private static Instant at(long time) {
        return START.plusSeconds(time);
    }
}
