package io.github.camelserial.server.bridge;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.util.InetAddressUtil;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a node stores, and under which name it runs. */
@Internal
public final class StoreOptions {

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "Where texts and waiting messages are stored. By default an embedded broker keeps them in memory only; for an outside one a folder is chosen.")
    @Nullable
    Path data;

    @Option(
            names = "--cluster",
            paramLabel = "URL|DIR",
            description =
                    "Elects the node that serves each bus or network: zookeeper://host:2181/path, or a folder that all nodes share, which then also stores the texts.")
    private @Nullable String elector;

    @Option(
            names = "--database",
            paramLabel = "URL",
            description =
                    "The PostgreSQL in which a cluster stores, as jdbc:postgresql://host/name?user=NAME&password={{env:KEY}}. It wins over a network's file.")
    private @Nullable String database;

    @Option(
            names = "--node",
            paramLabel = "NAME",
            description = "This node's name in the topic bridge/NAME. By default its host and its first bus.")
    private @Nullable String node;

    public boolean isClustered() {
        return elector != null;
    }

    /** Null unless ZooKeeper elects. */
    public @Nullable String zooKeeper() {
        return elector != null && elector.matches("(?s)\\w{2,}:/.*") ? elector : null;
    }

    /** Null unless a folder does. */
    public @Nullable Path cluster() {
        return elector == null || zooKeeper() != null ? null : Path.of(elector);
    }

    /** With its placeholders filled in; null if the command line names none. */
    public @Nullable String database(CamelContext camel) {
        return resolve(database, camel);
    }

    /** The same for any value of {@code --database}. */
    public static @Nullable String resolve(@Nullable String database, CamelContext camel) {
        if (database != null && !database.startsWith("jdbc:postgresql:")) {
            throw new IllegalArgumentException("--database must be a URL that starts with jdbc:postgresql:");
        }
        try {
            return database == null ? null : camel.resolvePropertyPlaceholders(database);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--database has a placeholder that has no value, among "
                    + Pattern.compile("\\{\\{[^}]*}}")
                            .matcher(String.valueOf(database))
                            .results()
                            .map(MatchResult::group)
                            .toList());
        }
    }

    /**
     * The folder for texts, made if need be; null to keep them in memory.
     *
     * @param outsideBroker its host and port, if there is one; it forgets what the bridge has acknowledged
     */
    public @Nullable Path folder(@Nullable String outsideBroker) {
        Path cluster = cluster();
        Path folder = cluster != null ? cluster : data != null ? data.resolve("state") : null;
        if (folder == null && outsideBroker != null && !isClustered()) {
            folder = stateHome().resolve(outsideBroker.replaceAll("[^\\w.-]+", "_"));
        }
        try {
            return folder == null ? null : Files.createDirectories(folder).toAbsolutePath();
        } catch (IOException e) {
            throw new IllegalArgumentException("the folder " + folder + " cannot be made (" + e
                    + "): name another with " + (cluster == null ? "--data" : "--cluster"));
        }
    }

    /** A name that stays the same through a restart. Nodes of one cluster on one host are told apart by a number, which with ZooKeeper is that of the process. */
    String nodeName(String firstBus, Consumer<AutoCloseable> closing) throws IOException {
        if (node != null && !node.matches("[\\w-]{1,64}")) {
            throw new IllegalArgumentException(
                    "--node may have only letters, digits, - and _, but is " + Names.quote(node));
        } else if (node != null) {
            return node;
        }
        String usual =
                InetAddressUtil.getLocalHostNameSafe().replaceFirst("\\..*", "").replaceAll("[^\\w-]", "_") + "-"
                        + firstBus;
        if (zooKeeper() != null) {
            return usual + "-" + ProcessHandle.current().pid();
        }
        Path cluster = cluster();
        String name = usual;
        for (int number = 2; cluster != null && !claim(cluster.resolve(name + ".node"), closing); number++) {
            name = usual + "-" + number;
        }
        return name;
    }

    private static boolean claim(Path file, Consumer<AutoCloseable> closing) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        closing.accept(channel);
        return channel.tryLock() != null;
    }

    /** By systemd's rule, and else by the XDG's. */
    private static Path stateHome() {
        return variable("STATE_DIRECTORY")
                .or(() -> variable("XDG_STATE_HOME").map(home -> home.resolve("mq-bridge")))
                .orElseGet(() -> variable("HOME")
                        .orElse(Path.of(System.getProperty("user.home")))
                        .resolve(".local/state/mq-bridge"));
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }
}
