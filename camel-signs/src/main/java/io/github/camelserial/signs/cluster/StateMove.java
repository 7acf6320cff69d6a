package io.github.camelserial.signs.cluster;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.store.Journal;
import io.github.camelserial.common.store.StateStore;
import io.github.camelserial.signs.history.Databases;
import io.github.camelserial.signs.history.History;
import io.github.camelserial.signs.history.Sql;
import io.github.camelserial.signs.notice.NoticeFile;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Copies a state folder into a cluster's database: all of it, or nothing. */
@Internal
public final class StateMove {
    private StateMove() {}

    /** {@code network} is the name of the network whose notices the folder has, or null. Returns a line for each thing that is copied. */
    public static List<String> run(Path folder, @Nullable String network, Databases.Opener database)
            throws IOException {
        Map<String, Map<String, String>> stores = new TreeMap<>();
        for (Path file : files(folder, "*.waiting")) {
            if (!records(file, 1).isEmpty()) {
                throw new IllegalArgumentException(
                        file
                                + " has waiting messages of release 1.1: start this release on the folder once, and stop it again");
            }
        }
        for (Path file : files(folder, "*.*.state")) {
            stores.put(
                    String.valueOf(file.getFileName()).replaceFirst("\\.state$", ""),
                    records(file, StateStore.VERSION));
        }
        if (Files.exists(folder.resolve(NoticeFile.NAME))) {
            if (network == null) {
                throw new IllegalArgumentException(
                        folder + " has the notices of a network, so name that network's file too");
            }
            try (NoticeFile notices = new NoticeFile(folder)) {
                Map<String, String> records = new HashMap<>();
                notices.open(records::put);
                stores.put(NoticeFile.storeOf(network), records);
            }
        }
        boolean history = Files.exists(folder.resolve("history.db"));
        if (stores.isEmpty() && !history) {
            throw new IllegalArgumentException(folder + " has no stored state");
        }
        try (Connection target = database.open()) {
            return copy(stores, history ? folder : null, target);
        } catch (SQLException e) {
            throw new IOException("nothing is moved, since the database refuses: " + Databases.reason(e));
        }
    }

    private static List<String> copy(Map<String, Map<String, String>> stores, @Nullable Path history, Connection target)
            throws SQLException {
        List<String> lines = new ArrayList<>();
        SharedTables.create(new Sql(target));
        target.setAutoCommit(false);
        if (history != null) {
            try (Connection source = Databases.of(null, history).open()) {
                lines.add("history: " + History.copy(source, target) + " row(s)");
            }
        }
        for (Map.Entry<String, Map<String, String>> store : stores.entrySet()) {
            SharedTables.add(new Sql(target), store.getKey(), store.getValue());
            lines.add(store.getKey() + ": " + store.getValue().size() + " record(s)");
        }
        target.commit();
        return lines;
    }

    /** Its lock refuses a file that a running process has. */
    private static Map<String, String> records(Path file, int version) throws IOException {
        Map<String, String> records = new TreeMap<>();
        try (Journal journal = new Journal(file, version)) {
            journal.open(records::put);
        }
        return records;
    }

    private static List<Path> files(Path folder, String glob) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException("there is no folder " + folder);
        }
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
            files.forEach(found::add);
        }
        return found;
    }
}
