package io.github.camelserial.signs.history;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The history's tables, in SQLite or PostgreSQL. Times are milliseconds since 1970. One thread uses it. */
final class Tables implements AutoCloseable {

    /** The most rows of one answer. */
    static final int MOST_ROWS = 10_000;

    private static final int VERSION = 1;

    /** {@code signs_presence} repeats the changes of {@code online}, so that availability need not read every text. */
    private static final List<String> SCHEMA = List.of(
            "signs_texts (sign text not null, since bigint not null, shown text, layer integer, online integer, faults text, primary key (sign, since))",
            "signs_presence (sign text not null, since bigint not null, online integer, primary key (sign, since))",
            "signs_notices (changed bigint not null, id text not null, action text not null, author text not null, notice text not null, primary key (changed, id, action))");

    private static final String TEXTS =
            "select since, shown, layer, online, faults from signs_texts where sign = ? and ";

    private final Sql sql;
    private final Databases.Guard guard;

    /** A change of one sign. {@code presence} if {@code online} is part of it. */
    record Change(String sign, long since, Showing showing, boolean presence) {

        Change at(long time) {
            return new Change(sign, time, showing, presence);
        }
    }

    private record Presence(long since, @Nullable Boolean online) {}

    /** Makes the tables if there are none. */
    Tables(Connection connection, Databases.Guard guard) throws SQLException {
        sql = new Sql(connection);
        this.guard = guard;
        try {
            connection.setAutoCommit(false);
            create(connection.getMetaData().getDatabaseProductName().equals("SQLite") ? " without rowid" : "");
        } catch (SQLException e) {
            close();
            throw e;
        }
    }

    private void create(String ending) throws SQLException {
        sql.update(
                "create table if not exists signs_schema (version integer not null, complete_until bigint not null)");
        List<Integer> versions = sql.query("select version from signs_schema", row -> row.getInt(1));
        if (versions.isEmpty()) {
            for (String table : SCHEMA) {
                sql.update("create table " + table + ending);
            }
            sql.update("insert into signs_schema values (?, 0)", VERSION);
        } else if (versions.get(0) != VERSION) {
            throw new SQLException(
                    "its tables are of version " + versions.get(0) + ", but this release has version " + VERSION);
        }
        commit();
    }

    void commit() throws SQLException {
        sql.connection().commit();
    }

    /** Up to when all changes have been written. */
    long completeUntil() throws SQLException {
        return sql.query("select complete_until from signs_schema", row -> row.getLong(1))
                .get(0);
    }

    /** Records that nothing is known of any sign from that time on. */
    void writeGap(long since) throws SQLException {
        List<Change> changes = new ArrayList<>();
        for (String sign : signs()) {
            if (!at(sign, Long.MAX_VALUE).from(Instant.EPOCH).equals(Showing.UNKNOWN.from(Instant.EPOCH))) {
                changes.add(new Change(sign, since, Showing.UNKNOWN, true));
            }
        }
        write(changes, List.of(), since);
    }

    /** Writing the same again does no harm, as after a commit whose answer was lost. */
    void write(List<Change> changes, List<NoticeChange> notices, long completeUntil) throws SQLException {
        guard.check(sql);
        sql.updateEach(
                "insert into signs_texts values (?, ?, ?, ?, ?, ?) on conflict (sign, since) do update"
                        + " set shown = excluded.shown, layer = excluded.layer, online = excluded.online, faults = excluded.faults",
                changes.stream().map(Tables::textRow).toList());
        sql.updateEach(
                "insert into signs_presence values (?, ?, ?) on conflict (sign, since) do update set online = excluded.online",
                changes.stream()
                        .filter(Change::presence)
                        .map(change -> Arrays.<@Nullable Object>asList(
                                change.sign, change.since, number(change.showing.online())))
                        .toList());
        sql.updateEach(
                "insert into signs_notices values (?, ?, ?, ?, ?) on conflict (changed, id, action) do update set author = excluded.author, notice = excluded.notice",
                notices.stream()
                        .map(change -> List.of(
                                change.at().toEpochMilli(),
                                change.id(),
                                change.action(),
                                change.user(),
                                change.notice()))
                        .toList());
        sql.update("update signs_schema set complete_until = ?", completeUntil);
        commit();
    }

    Showing at(String sign, long time) throws SQLException {
        return sql.query(TEXTS + "since <= ? order by since desc limit 1", Tables::showing, sign, time).stream()
                .findFirst()
                .orElse(Showing.UNKNOWN);
    }

    /** What held at {@code from}, and each change before {@code until}. */
    List<Showing> between(String sign, long from, long until) throws SQLException {
        List<Showing> all = new ArrayList<>(List.of(at(sign, from)));
        all.addAll(sql.query(
                TEXTS + "since > ? and since < ? order by since limit " + MOST_ROWS,
                Tables::showing,
                sign,
                from,
                until));
        return all;
    }

    List<NoticeChange> notices(long from, long until) throws SQLException {
        return sql.query(
                "select changed, action, id, author, notice from signs_notices where changed >= ? and changed < ? order by changed, action limit "
                        + (MOST_ROWS + 1),
                row -> new NoticeChange(
                        Instant.ofEpochMilli(row.getLong(1)),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5)),
                from,
                until);
    }

    Availability availability(String sign, long from, long until) throws SQLException {
        List<Presence> changes = sql.query(
                "select since, online from signs_presence where sign = ? and since < ?"
                        + " and since >= coalesce((select max(since) from signs_presence where sign = ? and since <= ?), 0) order by since",
                row -> new Presence(Math.max(from, row.getLong(1)), truth(row, 2)),
                sign,
                until,
                sign,
                from);
        long online = 0;
        long offline = 0;
        int outages = 0;
        boolean out = false;
        for (int i = 0; i < changes.size(); i++) {
            Boolean answers = changes.get(i).online;
            long length = (i + 1 < changes.size() ? changes.get(i + 1).since : until) - changes.get(i).since;
            // An outage that goes on after a gap is the same one.
            if (answers != null) {
                outages += !answers && !out ? 1 : 0;
                out = !answers;
                online += answers ? length : 0;
                offline += answers ? 0 : length;
            }
        }
        return new Availability(
                sign,
                online + offline == 0 ? null : (double) online / (online + offline),
                outages,
                online / 1000,
                offline / 1000,
                (until - from - online - offline) / 1000);
    }

    /** Deletes what ended before that time, for the next few signs after one. Returns the last of them, or empty at the end. */
    String purge(String after, int count, long before) throws SQLException {
        guard.check(sql);
        List<String> signs = signsAfter(after, count);
        for (String table : List.of("signs_texts", "signs_presence")) {
            sql.updateEach(
                    "delete from " + table + " where sign = ? and since < (select max(since) from " + table
                            + " where sign = ? and since <= ?)",
                    signs.stream().map(sign -> List.of(sign, sign, before)).toList());
        }
        sql.update("delete from signs_notices where changed < ?", before);
        commit();
        return signs.size() < count ? "" : signs.get(count - 1);
    }

    /** Doing it again does no harm, since no corrected time is late enough for that. */
    void correct(Leaps.Correction correction) throws SQLException {
        guard.check(sql);
        List<List<Object>> eachSign = signs().stream()
                .map(sign -> List.<Object>of(correction.by(), sign, correction.after()))
                .toList();
        for (String table : List.of("signs_texts", "signs_presence")) {
            sql.updateEach("update " + table + " set since = since - ? where sign = ? and since > ?", eachSign);
        }
        sql.update(
                "update signs_notices set changed = changed - ? where changed > ?",
                correction.by(),
                correction.after());
        sql.update(
                "update signs_schema set complete_until = complete_until - ? where complete_until > ?",
                correction.by(),
                correction.after());
        commit();
    }

    static long copy(Connection from, Connection to) throws SQLException {
        Tables source = new Tables(from, Databases.Guard.NONE);
        Tables target = new Tables(to, Databases.Guard.NONE);
        if (!target.signsAfter("", 1).isEmpty()) {
            throw new SQLException("it has a history already");
        }
        long rows = 0;
        for (String table : List.of("signs_texts", "signs_presence", "signs_notices")) {
            rows += source.sql.copyTable(table, target.sql);
        }
        target.sql.update("update signs_schema set complete_until = ?", source.completeUntil());
        return rows;
    }

    List<String> signs() throws SQLException {
        return signsAfter("", Integer.MAX_VALUE);
    }

    /** From one to the next through the key, since listing the distinct ones would read every row. */
    private List<String> signsAfter(String first, int most) throws SQLException {
        List<String> signs = new ArrayList<>();
        for (String last = first; signs.size() < most; last = signs.get(signs.size() - 1)) {
            if (!signs.addAll(sql.query(
                    "select sign from signs_texts where sign > ? order by sign limit 1",
                    row -> row.getString(1),
                    last))) {
                break;
            }
        }
        return signs;
    }

    private static List<@Nullable Object> textRow(Change change) {
        Showing showing = change.showing;
        return Arrays.asList(
                change.sign,
                change.since,
                showing.text(),
                showing.layer(),
                number(showing.online()),
                showing.faults().isEmpty() ? null : String.join("\n", showing.faults()));
    }

    private static Showing showing(ResultSet row) throws SQLException {
        String text = row.getString(2);
        return new Showing(
                Instant.ofEpochMilli(row.getLong(1)),
                text,
                text == null ? null : row.getInt(3),
                truth(row, 4),
                Objects.requireNonNullElse(row.getString(5), "").lines().toList());
    }

    private static @Nullable Integer number(@Nullable Boolean truth) {
        return truth == null ? null : Integer.valueOf(truth ? 1 : 0);
    }

    private static @Nullable Boolean truth(ResultSet row, int column) throws SQLException {
        int number = row.getInt(column);
        return row.wasNull() ? null : number != 0;
    }

    @Override
    public void close() {
        try {
            sql.connection().close();
        } catch (SQLException e) {
            LoggerFactory.getLogger(Tables.class).debug("The history's connection does not close", e);
        }
    }
}
