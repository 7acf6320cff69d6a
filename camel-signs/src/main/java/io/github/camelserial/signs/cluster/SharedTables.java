package io.github.camelserial.signs.cluster;

import io.github.camelserial.common.store.StateStore;
import io.github.camelserial.signs.history.Databases;
import io.github.camelserial.signs.history.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The tables that a cluster's nodes share, in PostgreSQL. Each turn has a number, its <i>epoch</i>, and the database refuses a
 * write under an old one. Each write is a single statement, so a node that freezes holds no lock. Any thread may use it.
 */
final class SharedTables implements AutoCloseable {
    private static final int VERSION = 1;
    private static final int TIMEOUT_MILLIS = 5000;

    private static final String NO_SCHEMA = "3F000";

    /** PostgreSQL's codes for a wrong login, a database that does not exist, and a lack of rights. */
    private static final Pattern REFUSALS = Pattern.compile("28...|08004|3D000|42501");

    private static final List<String> SCHEMA = List.of(
            "signs_cluster (version integer primary key)",
            "signs_turns (name text primary key, epoch bigint not null, elector text not null, address text not null, renewed timestamptz not null, previous timestamptz, unique (name, epoch))",
            "signs_stores (name text primary key, version integer not null, serial bigint not null)",
            "signs_state (store text not null, key text not null, record text not null, primary key (store, key))");

    /** The lock keeps the epoch as it is until the write is done, and lets renewals pass. */
    private static final String IN_TURN = "select 1 from signs_turns where name = ? and epoch = ? for key share";

    /** The serial refuses a write that was given up for lost, and arrives after a later one. */
    private static final String WRITE = "with turn as (" + IN_TURN + "),"
            + " store as (insert into signs_stores select ?, ?, ? from turn on conflict (name) do update set version = excluded.version, serial = excluded.serial"
            + " where signs_stores.serial < excluded.serial returning name),"
            + " given as (select name, key, record from store, unnest(?, ?) as pair (key, record)),"
            + " gone as (delete from signs_state old using given where old.store = given.name and old.key = given.key and given.record = ''),"
            + " kept as (insert into signs_state select * from given where record <> '' on conflict (store, key) do update set record = excluded.record)"
            + " select name from store";

    private final Databases.Opener opener;
    private final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
    private final AtomicLong writes = new AtomicLong();
    private volatile boolean made;

    /** A new turn, and how long ago the one before it was last renewed; null if there was none. */
    record Claim(long epoch, @Nullable Duration sincePrevious) {}

    private interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    SharedTables(Databases.Opener opener) {
        this.opener = opener;
    }

    /** Ends another node's turn, unless that is still being renewed and is of another {@code elector}: two elections would take it from each other for ever. */
    Optional<Claim> claim(String name, String elector, String address) throws SQLException {
        return use(sql -> sql
                .query(
                        "insert into signs_turns values (?, 1, ?, ?, now()) on conflict (name) do update"
                                + " set epoch = signs_turns.epoch + 1, elector = excluded.elector, address = excluded.address, renewed = now(), previous = signs_turns.renewed"
                                + " where signs_turns.elector = excluded.elector or signs_turns.renewed < now() - make_interval(secs => ?)"
                                + " returning epoch, (extract(epoch from now() - previous) * 1000)::bigint",
                        row -> new Claim(
                                row.getLong(1), row.getObject(2) == null ? null : Duration.ofMillis(row.getLong(2))),
                        name,
                        elector,
                        address,
                        Candidacy.RENEWAL.toSeconds())
                .stream()
                .findFirst());
    }

    /** Spares the next node the wait for that turn to run out. */
    void release(String name, long epoch) throws SQLException {
        use(sql -> sql.query(
                "update signs_turns set epoch = epoch + 1, renewed = 'epoch' where name = ? and epoch = ? returning name",
                row -> true,
                name,
                epoch));
    }

    /** An {@link IllegalArgumentException} says why the database will never take this node. One that is only away passes. */
    void checkAdmitted() {
        try {
            use(sql -> true);
        } catch (SQLException e) {
            String state = String.valueOf(e.getSQLState());
            if (state.equals(NO_SCHEMA)) {
                throw new IllegalArgumentException(
                        "the cluster's database has no schema for its tables: create the one that currentSchema names");
            } else if (REFUSALS.matcher(state).matches()) {
                throw new IllegalArgumentException("the cluster's database refuses: " + Databases.reason(e));
            }
        }
    }

    /** Returns the names of those turns that still have these epochs. */
    Set<String> renew(Map<String, Long> epochs) throws SQLException {
        return use(sql -> Set.copyOf(sql.query(
                "update signs_turns set renewed = now() where (name, epoch) in (select * from unnest(?, ?)) returning name",
                row -> row.getString(1),
                array(sql, "text", epochs.keySet()),
                array(sql, "bigint", epochs.values()))));
    }

    /** Of the node that has that turn; empty if none has renewed it within that time. */
    Optional<String> address(String name, Duration within) throws SQLException {
        return use(sql -> sql
                .query(
                        "select address from signs_turns where name = ? and address <> '' and renewed > now() - make_interval(secs => ?)",
                        row -> row.getString(1),
                        name,
                        within.toSeconds())
                .stream()
                .findFirst());
    }

    /** For a transaction of several statements, which the database ends if its node freezes. */
    static void checkTurn(Sql sql, String name, long epoch) throws SQLException {
        sql.query("select set_config('idle_in_transaction_session_timeout', '3s', true)", row -> true);
        if (sql.query(IN_TURN, row -> true, name, epoch).isEmpty()) {
            throw new Databases.TurnLost();
        }
    }

    boolean has(String store) throws SQLException {
        return use(sql -> has(sql, store));
    }

    SortedMap<String, String> read(String store) throws SQLException {
        return use(sql -> {
            for (int version : sql.query(
                    "select version from signs_stores where name = ? and version > ?",
                    row -> row.getInt(1),
                    store,
                    StateStore.VERSION)) {
                throw new SQLException(
                        "it has version " + version + " of the format, but this release reads " + StateStore.VERSION);
            }
            SortedMap<String, String> records = new TreeMap<>();
            sql.query(
                            "select key, record from signs_state where store = ?",
                            row -> Map.entry(row.getString(1), row.getString(2)),
                            store)
                    .forEach(record -> records.put(record.getKey(), record.getValue()));
            return records;
        });
    }

    /** An empty record removes its key. */
    void write(String turn, long epoch, String store, Map<String, String> records) throws SQLException {
        long serial = (epoch << 40) + writes.incrementAndGet();
        if (use(sql -> sql.query(
                        WRITE,
                        row -> true,
                        turn,
                        epoch,
                        store,
                        StateStore.VERSION,
                        serial,
                        array(sql, "text", records.keySet()),
                        array(sql, "text", records.values())))
                .isEmpty()) {
            throw new Databases.TurnLost();
        }
    }

    /** Adds a store that no node has used yet. */
    static void add(Sql sql, String store, Map<String, String> records) throws SQLException {
        if (has(sql, store)) {
            throw new SQLException("it has the state of " + store + " already");
        }
        sql.update("insert into signs_stores values (?, ?, 0)", store, StateStore.VERSION);
        sql.updateEach(
                "insert into signs_state values (?, ?, ?)",
                records.entrySet().stream()
                        .map(record -> List.of(store, record.getKey(), record.getValue()))
                        .toList());
    }

    static void create(Sql sql) throws SQLException {
        for (String table : SCHEMA) {
            sql.update("create table if not exists " + table);
        }
        sql.update("insert into signs_cluster select ? where not exists (select from signs_cluster)", VERSION);
        for (int version :
                sql.query("select version from signs_cluster where version <> ?", row -> row.getInt(1), VERSION)) {
            throw new SQLException(
                    "its tables are of version " + version + ", but this release has version " + VERSION);
        }
    }

    @Override
    public void close() {
        Stream.generate(idle::poll).takeWhile(Objects::nonNull).forEach(SharedTables::discard);
    }

    private static boolean has(Sql sql, String store) throws SQLException {
        return !sql.query("select 1 from signs_stores where name = ?", row -> true, store)
                .isEmpty();
    }

    private static Object array(Sql sql, String type, Collection<?> values) throws SQLException {
        return sql.connection().createArrayOf(type, values.toArray());
    }

    /** What has broken one connection has mostly broken them all. */
    private <T> T use(Work<T> work) throws SQLException {
        Connection reused = idle.poll();
        Connection connection = reused != null ? reused : opener.open();
        try {
            if (reused == null) {
                connection.setAutoCommit(true);
                connection.setNetworkTimeout(Runnable::run, TIMEOUT_MILLIS);
            }
            if (!made) {
                create(new Sql(connection));
                made = true;
            }
            T result = work.run(new Sql(connection));
            idle.push(connection);
            return result;
        } catch (SQLException | RuntimeException e) {
            discard(connection);
            close();
            throw e;
        }
    }

    private static void discard(Connection connection) {
        try {
            connection.close();
        } catch (SQLException e) {
            LoggerFactory.getLogger(SharedTables.class).debug("A connection does not close", e);
        }
    }
}
