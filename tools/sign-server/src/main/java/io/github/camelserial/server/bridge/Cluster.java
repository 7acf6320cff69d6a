package io.github.camelserial.server.bridge;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.signs.cluster.Candidacy;
import io.github.camelserial.signs.cluster.Elections;
import io.github.camelserial.signs.cluster.Turn;
import io.github.camelserial.signs.history.Databases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.component.file.cluster.FileLockClusterService;
import org.apache.camel.component.zookeeper.cluster.ZooKeeperClusterService;
import org.apache.camel.support.cluster.AbstractCamelClusterService;
import org.jspecify.annotations.Nullable;

/** Gives the context the cluster service that {@code --cluster} names, and has the node that it elects serve each bus. */
@Internal
public final class Cluster {
    /** With a folder, a standby takes over after some five of these without a heartbeat. */
    private static final long ELECTION_MILLIS = 500;

    /** ZooKeeper elects another node this long after it has last heard of one, or up to one of its ticks later. */
    private static final long SESSION_MILLIS = 8000;

    /** Well beyond the time that a takeover needs. */
    private static final Duration FROZEN = Duration.ofSeconds(8);

    private static final Pattern ZOOKEEPER =
            Pattern.compile("zookeeper://([\\w.:\\[\\]-]+(?:,[\\w.:\\[\\]-]+)*)((?:/[\\w.-]+)*)/?");

    private final CamelContext camel;
    private final AbstractCamelClusterService<?> service;
    private final @Nullable Path folder;
    private final Consumer<String> notes;
    private final Map<Duty, Candidacy> candidacies = new LinkedHashMap<>();
    private final Map<Duty, Turn> turns = new HashMap<>();
    private final Map<String, Heartbeat> heartbeats = new HashMap<>();
    private @Nullable String database;

    private record Heartbeat(Bytes content, long since, boolean warned) {}

    public Cluster(StoreOptions options, CamelContext camel, Consumer<String> notes) throws Exception {
        this.camel = camel;
        this.notes = notes;
        folder = options.cluster();
        service = folder == null ? zooKeeper(String.valueOf(options.zooKeeper())) : fileLocks(folder);
        service.setId(UUID.randomUUID().toString());
        service.setAttribute(Elections.PLACE, String.valueOf(folder == null ? options.zooKeeper() : folder));
        if (folder != null && folder.toString().matches("[^/\\\\]+:\\d+.*")) {
            notes.accept("Warning: --cluster " + folder
                    + " is taken for a folder. For ZooKeeper, begin it with zookeeper://.");
        }
        camel.addService(service);
    }

    /** Has the buses store in that database, if it is one that nodes can share. ZooKeeper leaves them no other place. */
    public void storeIn(@Nullable String url) {
        database = Databases.isShared(url) ? url : null;
        if (database == null && folder == null) {
            throw new IllegalArgumentException(
                    "--cluster zookeeper://... needs a PostgreSQL database: name it with --database");
        }
    }

    /** Whether another node takes over from one that is frozen. */
    boolean replacesFrozenNodes() {
        return folder == null;
    }

    /** Stands for each of those buses, and returns what has to run a few times a second. The elections end with {@code parts}. */
    Runnable elect(List<Duty> duties, Consumer<AutoCloseable> parts) throws Exception {
        Elections elections = new Elections(
                camel, "buses", service, database == null ? null : Databases.of(database, null), () -> "");
        parts.accept(elections);
        for (Duty duty : duties) {
            candidacies.put(duty, elections.stand(duty.name()));
            notes.accept("Standby for bus " + duty.name() + ".");
        }
        return this::follow;
    }

    private static FileLockClusterService fileLocks(Path folder) {
        FileLockClusterService service = new FileLockClusterService();
        service.setRoot(folder.toString());
        service.setAcquireLockDelay(ELECTION_MILLIS, TimeUnit.MILLISECONDS);
        service.setAcquireLockInterval(ELECTION_MILLIS, TimeUnit.MILLISECONDS);
        return service;
    }

    private static ZooKeeperClusterService zooKeeper(String url) {
        Matcher parts = ZOOKEEPER.matcher(url);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "--cluster must be a folder, or such as zookeeper://host1:2181,host2:2181/signs");
        }
        ZooKeeperClusterService service = new ZooKeeperClusterService();
        service.setNodes(parts.group(1));
        service.setBasePath(parts.group(2).isEmpty() ? "/camel-serial" : parts.group(2));
        service.setSessionTimeout(SESSION_MILLIS);
        // Short, so that a stop does not wait for a ZooKeeper that is away.
        service.setConnectTimeout(1000);
        service.setReconnectMaxRetries(1);
        service.setReconnectBaseSleepTime(200);
        return service;
    }

    /** Takes the buses that this node has won, and lets go of those that it has lost. One thread calls it. */
    private void follow() {
        candidacies.forEach((duty, candidacy) -> {
            Turn turn = candidacy.turn().orElse(null);
            if (!Objects.equals(turn, turns.put(duty, turn)) && duty.leave()) {
                notes.accept("Standby for bus " + duty.name() + ", which this node has lost.");
            }
            if (turn != null) {
                heartbeats.remove(duty.name());
                SerialBusComponent.of(camel).lend(duty.name(), turn);
                duty.tryToServe(turn);
            } else if (folder != null) {
                watch(folder, duty.name());
            }
        });
    }

    /** The cluster service keeps the elected node's heartbeat in a file, but tells nobody when it stops. */
    private void watch(Path shared, String bus) {
        Bytes content;
        try {
            content = Bytes.copyOf(Files.readAllBytes(shared.resolve(bus + ".dat")));
        } catch (IOException e) {
            content = Bytes.EMPTY;
        }
        Heartbeat last = heartbeats.get(bus);
        if (last == null || !last.content.equals(content)) {
            heartbeats.put(bus, new Heartbeat(content, System.nanoTime(), false));
        } else if (!last.warned && System.nanoTime() - last.since > FROZEN.toNanos()) {
            heartbeats.put(bus, new Heartbeat(content, last.since, true));
            notes.accept(
                    "Warning: the active node of bus " + bus + " has given no sign of life for " + FROZEN.toSeconds()
                            + " s, but its lock is not free. If it is frozen, end it: this standby cannot take over before.");
        }
    }
}
