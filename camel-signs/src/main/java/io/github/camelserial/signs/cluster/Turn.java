package io.github.camelserial.signs.cluster;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.store.StateStore;
import io.github.camelserial.common.store.Tenure;
import io.github.camelserial.signs.history.Databases;
import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One turn of this node at a network or a bus. It runs out by the steady clock unless it is prolonged, so a freeze ends it too. */
@Internal
public final class Turn implements Tenure {
    private static final Logger LOG = LoggerFactory.getLogger(Turn.class);

    private final String name;
    private final long epoch;
    private final @Nullable SharedTables tables;
    private long until;
    private boolean over;

    Turn(String name, long epoch, @Nullable SharedTables tables, long until) {
        this.name = name;
        this.epoch = epoch;
        this.tables = tables;
        this.until = until;
    }

    @Override
    public synchronized boolean holds() {
        over |= System.nanoTime() - until >= 0;
        return !over;
    }

    /** Returns false if it is over already. */
    synchronized boolean prolong(long time) {
        until = holds() && time - until > 0 ? time : until;
        return !over;
    }

    synchronized void end() {
        over = true;
    }

    /** Whether the nodes keep their state in a database. */
    public boolean hasDatabase() {
        return tables != null;
    }

    /** Whether that database has a store of that name. */
    public boolean hasStored(String store) throws IOException {
        try {
            return tables != null && tables.has(store);
        } catch (SQLException e) {
            throw away(e);
        }
    }

    @Override
    public @Nullable StateStore store(String store) {
        return tables == null ? null : new Rows(tables, store);
    }

    /** For the history. */
    public Databases.Guard guard() {
        return sql -> {
            if (!holds()) {
                throw new Databases.TurnLost();
            } else if (tables != null) {
                SharedTables.checkTurn(sql, name, epoch);
            }
        };
    }

    private static IOException away(SQLException cause) {
        return new IOException("the database fails: " + Databases.reason(cause));
    }

    private final class Rows implements StateStore {
        private final SharedTables database;
        private final String store;

        Rows(SharedTables database, String store) {
            this.database = database;
            this.store = store;
        }

        @Override
        public void open(BiConsumer<String, String> reader) throws IOException {
            try {
                Map<String, String> damaged = new HashMap<>();
                database.read(store).forEach((key, record) -> {
                    try {
                        reader.accept(key, record);
                    } catch (IllegalArgumentException e) {
                        LOG.warn(
                                "The record {} of {} is unusable, and is set aside in {}.damaged: {}",
                                Names.quote(key),
                                this,
                                store,
                                e.getMessage());
                        damaged.put(key, record);
                    }
                });
                if (!damaged.isEmpty()) {
                    database.write(name, epoch, store + ".damaged", damaged);
                }
            } catch (SQLException e) {
                throw away(e);
            }
        }

        @Override
        public void write(Map<String, String> records) throws IOException {
            try {
                database.write(name, epoch, store, records);
            } catch (SQLException e) {
                throw away(e);
            }
        }

        @Override
        public void close() {}

        @Override
        public String toString() {
            return store + " in the database";
        }
    }
}
