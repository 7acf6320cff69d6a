package io.github.camelserial.bridge;

import io.github.camelserial.common.frame.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.cluster.CamelClusterView;
import org.apache.camel.component.file.cluster.FileLockClusterService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has one node of a cluster serve each bus. camel-master starts a bus on the node that is elected. It stops only a
 * consumer, and the bus's producers would keep the port open, so a second route lets go of the whole bus.
 */
final class ClusterRoutes extends RouteBuilder {

    private static final Logger LOG = LoggerFactory.getLogger(ClusterRoutes.class);

    /** A standby takes over after some five of these without a heartbeat. */
    private static final long ELECTION_MILLIS = 500;

    /** Well beyond the time that a takeover needs. */
    private static final Duration FROZEN = Duration.ofSeconds(8);

    private final Path folder;
    private final List<BusDuty> duties;
    private final Consumer<String> notes;
    private final FileLockClusterService elections = new FileLockClusterService();
    private final Map<String, CamelClusterView> views = new HashMap<>();
    private final Map<String, Heartbeat> heartbeats = new HashMap<>();

    private record Heartbeat(Bytes content, long since, boolean warned) {}

    ClusterRoutes(Path folder, List<BusDuty> duties, Consumer<String> notes) {
        this.folder = folder;
        this.duties = duties;
        this.notes = notes;
    }

    @Override
    public void configure() throws Exception {
        elections.setId(UUID.randomUUID().toString());
        elections.setRoot(folder.toString());
        elections.setAcquireLockDelay(ELECTION_MILLIS, TimeUnit.MILLISECONDS);
        elections.setAcquireLockInterval(ELECTION_MILLIS, TimeUnit.MILLISECONDS);
        getContext().addService(elections);

        for (BusDuty duty : duties) {
            views.put(duty.bus(), elections.getView(duty.bus()));
            notes.accept("Standby for bus " + duty.bus() + ".");
            from("master:" + duty.bus() + ":timer:elected-" + duty.bus() + "?delay=0&period=1000")
                    .routeId(duty.bus() + ".elected")
                    // camel-master starts its consumer after a delay, by which time another node may be the elected
                    // one.
                    .filter(exchange -> isElected(duty))
                    .process(exchange -> serve(duty));
        }

        from("timer:bridge-deposed?period=250").routeId("bridge.deposed").process(exchange -> {
            for (BusDuty duty : duties) {
                follow(duty);
            }
        });
    }

    private boolean isElected(BusDuty duty) {
        return Objects.requireNonNull(views.get(duty.bus())).getLocalMember().isLeader();
    }

    private static void serve(BusDuty duty) {
        try {
            duty.serve();
        } catch (Exception e) {
            LOG.debug("Bus {} will be tried again", duty.bus(), e);
        }
    }

    private void follow(BusDuty duty) throws InterruptedException {
        if (isElected(duty)) {
            heartbeats.remove(duty.bus());
        } else if (duty.leave()) {
            notes.accept("Standby for bus " + duty.bus() + ", which this node has lost.");
        } else {
            watch(duty.bus());
        }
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
