package io.github.camelserial.server.bridge;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.cluster.CamelClusterView;
import org.apache.camel.component.file.cluster.FileLockClusterService;

/** Has the node that Camel's cluster service elects serve each bus. */
@Internal
public final class Cluster {

    /** A standby takes over after some five of these without a heartbeat. */
    private static final long ELECTION_MILLIS = 500;

    /** Well beyond the time that a takeover needs. */
    private static final Duration FROZEN = Duration.ofSeconds(8);

    private final FileLockClusterService elections = new FileLockClusterService();
    private final Path folder;
    private final Consumer<String> notes;
    private final Map<Duty, CamelClusterView> views = new LinkedHashMap<>();
    private final Map<String, Heartbeat> heartbeats = new HashMap<>();

    private record Heartbeat(Bytes content, long since, boolean warned) {}

    public Cluster(Path folder, CamelContext camel, Consumer<String> notes) throws Exception {
        this.folder = folder;
        this.notes = notes;
        elections.setId(UUID.randomUUID().toString());
        elections.setRoot(folder.toString());
        elections.setAcquireLockDelay(ELECTION_MILLIS, TimeUnit.MILLISECONDS);
        elections.setAcquireLockInterval(ELECTION_MILLIS, TimeUnit.MILLISECONDS);
        camel.addService(elections);
    }

    /** Stands for each of those buses, and returns what has to run a few times a second. */
    Runnable elect(List<Duty> duties) throws Exception {
        for (Duty duty : duties) {
            views.put(duty, elections.getView(duty.name()));
            notes.accept("Standby for bus " + duty.name() + ".");
        }
        return this::follow;
    }

    /** Takes the buses that this node has won, and lets go of those that it has lost. One thread calls it. */
    private void follow() {
        views.forEach((duty, view) -> {
            if (view.getLocalMember().isLeader()) {
                heartbeats.remove(duty.name());
                duty.tryToServe();
            } else if (duty.leave()) {
                notes.accept("Standby for bus " + duty.name() + ", which this node has lost.");
            } else {
                watch(duty.name());
            }
        });
    }

    /** The cluster service keeps the elected node's heartbeat in a file, but tells nobody when it stops. */
    private void watch(String bus) {
        Bytes content;
        try {
            content = Bytes.copyOf(Files.readAllBytes(folder.resolve(bus + ".dat")));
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
