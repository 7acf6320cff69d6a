package io.github.camelserial.signs.history;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.model.Clocks;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes what signs show to a database, on a thread of its own. Whoever records a change never waits: changes collect in
 * memory while the database is slow or away. If too many do, they are dropped, and that time is recorded as unknown.
 */
@Internal
public final class History implements AutoCloseable {

    /** The most changes that wait in memory. */
    static final int BACKLOG = 100_000;

    private static final Logger LOG = LoggerFactory.getLogger(History.class);
    private static final Duration BETWEEN_WRITES = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** With nothing else to write, the database is told this often that the process still runs. */
    private static final long HEARTBEAT_MILLIS = 5000;

    private static final long BETWEEN_PURGES_MILLIS = Duration.ofMinutes(10).toMillis();
    private static final int PURGED_AT_ONCE = 50;

    private final Databases.Opener opener;
    private final Databases.Guard guard;
    private final Clocks clocks;
    private final ScheduledExecutorService thread;
    private volatile Duration keep;
    private volatile @Nullable String problem;

    // Guarded by this.
    private final Map<String, Showing> latest = new HashMap<>();
    private final List<Tables.Change> changes = new ArrayList<>();
    private final List<NoticeChange> notices = new ArrayList<>();
    private long lastTime;

    /** Counts the times that changes were lost, of which the start of the process is the first. */
    private int gaps = 1;

    // Only the thread uses these.
    private final Leaps leaps = new Leaps();
    private @Nullable Tables tables;
    private int gapsWritten;
    private long completeUntil;

    /** No change is dated before the latest gap, whatever the clock said. */
    private long gapAt;

    private long purgedAt;
    private String purgedUpTo = "";

    private interface Query<T> {
        T ask(Tables tables) throws SQLException;
    }

    /** {@code thread} is a single one, which the caller shuts down after {@link #close}. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public History(
            Databases.Opener opener,
            Databases.Guard guard,
            Duration keep,
            Clocks clocks,
            ScheduledExecutorService thread) {
        this.opener = opener;
        this.guard = guard;
        this.keep = keep;
        this.clocks = clocks;
        this.thread = thread;
        thread.scheduleWithFixedDelay(this::writeAndPurge, 0, BETWEEN_WRITES.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Copies a whole history into a database that has none, in the transaction of {@code to}. Returns the number of rows. */
    public static long copy(Connection from, Connection to) throws SQLException {
        return Tables.copy(from, to);
    }

    public void keep(Duration time) {
        keep = time;
    }

    /** Why nothing can be written at present, if that is so. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Notes what a sign shows from now on, if that has changed. */
    public synchronized void record(String sign, Showing showing) {
        Showing before = Objects.requireNonNullElse(
                showing.equals(Showing.UNKNOWN) ? latest.remove(sign) : latest.put(sign, showing), Showing.UNKNOWN);
        if (before.equals(showing)) {
            return;
        } else if (changes.size() < BACKLOG + latest.size()) {
            changes.add(
                    new Tables.Change(sign, nextTime(), showing, !Objects.equals(before.online(), showing.online())));
            return;
        }
        gaps++;
        changes.clear();
        long now = now();
        latest.forEach((id, present) -> changes.add(new Tables.Change(id, now, present, true)));
    }

    public synchronized void record(String action, String id, String user, String notice) {
        if (notices.size() < Tables.MOST_ROWS) {
            notices.add(new NoticeChange(Instant.ofEpochMilli(nextTime()), action, id, user, notice));
        }
    }

    /** Nothing is known of a time that is still to come. */
    public Showing at(String sign, Instant time) throws IOException {
        return time.toEpochMilli() > now() ? Showing.UNKNOWN : ask(tables -> tables.at(sign, time.toEpochMilli()));
    }

    public List<Showing> between(String sign, Instant from, Instant until) throws IOException {
        return whole(ask(tables -> tables.between(sign, from.toEpochMilli(), until.toEpochMilli())));
    }

    public List<NoticeChange> notices(Instant from, Instant until) throws IOException {
        return whole(ask(tables -> tables.notices(from.toEpochMilli(), until.toEpochMilli())));
    }

    /** For the part of that time which has passed. */
    public List<Availability> availability(List<String> signs, Instant from, Instant until) throws IOException {
        long end = Math.max(from.toEpochMilli(), Math.min(now(), until.toEpochMilli()));
        return ask(tables -> {
            List<Availability> all = new ArrayList<>();
            for (String sign : signs) {
                all.add(tables.availability(sign, from.toEpochMilli(), end));
            }
            return all;
        });
    }

    /** All that it has rows of, which includes the retired ones. */
    public List<String> signs() throws IOException {
        return ask(Tables::signs);
    }

    /** Writes what is left, if the database takes it within a few seconds. */
    @Override
    public void close() {
        try {
            thread.submit(() -> {
                        attempt(written -> true, true);
                        disconnect();
                        thread.shutdown();
                    })
                    .get(HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException | RejectedExecutionException e) {
            LOG.warn("The last changes are missing from the history: {}", e.toString());
        }
    }

    /** Times never go back, so that the order of changes outlasts a clock that is set back. */
    private synchronized long now() {
        lastTime = Math.max(lastTime, wallMillis());
        return lastTime;
    }

    /** While the clock is behind, each change gets a millisecond of its own, so that none takes the place of another. */
    private synchronized long nextTime() {
        long now = wallMillis();
        lastTime = now < lastTime ? lastTime + 1 : now;
        return lastTime;
    }

    private long wallMillis() {
        return clocks.now().wall().toEpochMilli();
    }

    private static <T> List<T> whole(List<T> rows) {
        if (rows.size() > Tables.MOST_ROWS) {
            throw new IllegalArgumentException(
                    "that time has over " + Tables.MOST_ROWS + " changes; ask for a shorter one");
        }
        return rows;
    }

    private <T> T ask(Query<T> query) throws IOException {
        Future<Optional<T>> answer = thread.submit(() -> attempt(query, false));
        try {
            return answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .orElseThrow(() -> new IOException("the history's database is away: " + problem));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the wait for the history was interrupted");
        } catch (ExecutionException | TimeoutException e) {
            answer.cancel(false);
            throw new IOException("the history's database gives no answer", e);
        }
    }

    private void writeAndPurge() {
        attempt(
                open -> {
                    long now = wallMillis();
                    boolean due = !purgedUpTo.isEmpty() || Math.abs(now - purgedAt) >= BETWEEN_PURGES_MILLIS;
                    if (due && !leaps.isInDoubt()) {
                        purgedUpTo = open.purge(purgedUpTo, PURGED_AT_ONCE, now - keep.toMillis());
                        purgedAt = now;
                    }
                    return true;
                },
                false);
    }

    /** Writes what waits, and then asks. Empty if the database fails. */
    private <T> Optional<T> attempt(Query<T> query, boolean last) {
        try {
            Tables open = tables != null ? tables : new Tables(opener.open(), guard);
            tables = open;
            followClock(open);
            write(open, last);
            T answer = query.ask(open);
            open.commit();
            if (problem != null) {
                LOG.info("The history's database is back");
            }
            problem = null;
            return Optional.of(answer);
        } catch (SQLException | RuntimeException | LinkageError e) {
            String reason = Databases.reason(e);
            if (problem == null && !(e instanceof Databases.TurnLost)) {
                LOG.warn("The history's database fails, and is tried again. The signs go on: {}", reason);
            }
            problem = reason;
            disconnect();
            return Optional.empty();
        }
    }

    /** If the clock has come back from a leap, what was dated meanwhile comes back with it. */
    private void followClock(Tables open) throws SQLException {
        leaps.read(clocks.now(), gapsWritten == 0 ? open.completeUntil() : completeUntil);
        Leaps.Correction correction = leaps.correction();
        if (correction == null) {
            return;
        }
        open.correct(correction);
        leaps.corrected();
        completeUntil = correction.of(completeUntil);
        gapAt = correction.of(gapAt);
        synchronized (this) {
            lastTime = correction.of(lastTime);
            changes.replaceAll(change -> change.at(correction.of(change.since())));
            notices.replaceAll(change -> new NoticeChange(
                    Instant.ofEpochMilli(correction.of(change.at().toEpochMilli())),
                    change.action(),
                    change.id(),
                    change.user(),
                    change.notice()));
        }
        LOG.warn(
                "The clock was {} ahead, and the history of that time is dated anew",
                Duration.ofMillis(correction.by()));
    }

    private void write(Tables open, boolean last) throws SQLException {
        int gap;
        long now;
        List<Tables.Change> waiting;
        List<NoticeChange> posted;
        synchronized (this) {
            gap = gaps;
            now = now();
            waiting = List.copyOf(changes);
            posted = List.copyOf(notices);
        }
        if (gap != gapsWritten) {
            completeUntil = open.completeUntil() + 1;
            gapAt = completeUntil;
            open.writeGap(gapAt);
            gapsWritten = gap;
            synchronized (this) {
                lastTime = Math.max(lastTime, completeUntil);
            }
        }
        if (last || !waiting.isEmpty() || !posted.isEmpty() || now - completeUntil >= HEARTBEAT_MILLIS) {
            long earliest = gapAt;
            open.write(
                    waiting.stream()
                            .map(change -> change.at(Math.max(change.since(), earliest)))
                            .toList(),
                    posted,
                    Math.max(now, completeUntil));
            completeUntil = Math.max(now, completeUntil);
            written(gap, waiting.size(), posted.size());
        }
    }

    private synchronized void written(int gap, int changeCount, int noticeCount) {
        changes.subList(0, gap == gaps ? changeCount : 0).clear();
        notices.subList(0, noticeCount).clear();
    }

    private void disconnect() {
        if (tables != null) {
            tables.close();
        }
        tables = null;
    }
}
