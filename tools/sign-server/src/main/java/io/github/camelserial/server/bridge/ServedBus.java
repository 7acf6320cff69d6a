package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.signs.cluster.Turn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One turn of a bus that {@code --bus} names. */
final class ServedBus extends ServedDevices {
    private static final Logger LOG = LoggerFactory.getLogger(ServedBus.class);

    private final String name;
    private final @Nullable Turn turn;
    private final Bus bus;
    private final @Nullable Path folder;
    private final OpenDevices devices;
    private final WaitingFile released;

    ServedBus(String name, @Nullable Turn turn, Node node) {
        super(Channel.ofBus(name), node);
        this.name = name;
        this.turn = turn;
        bus = serial.bus(name);
        folder = bus.spec().stateFolder() != null || (turn != null && turn.hasDatabase())
                ? bus.spec().stateFolder()
                : node.store();
        devices = new OpenDevices(name, node, reports);
        released = new WaitingFile(folder, name);
    }

    @Override
    void open() throws IOException {
        // Its lock keeps the port closed for as long as another node has the bus.
        released.open(node.broker().speaksJms());
        List<String> stored = new ArrayList<>();
        for (String kind : DeviceDirectory.KINDS) {
            if (folder != null
                    ? Files.exists(folder.resolve(name + "." + kind + ".state"))
                    : turn != null && turn.hasStored(name + "." + kind)) {
                stored.add(kind);
            }
        }
        devices.openKnown(stored);
        released.handOver(this::send, reports);
        subscribe(
                !stored.isEmpty(),
                (message, redelivery) -> node.isForNetwork(message)
                        ? CompletableFuture.completedFuture(null)
                        : send(message, redelivery, null));
    }

    @Override
    CompletableFuture<Exchange> deliver(Request request, Target device) {
        return devices.send(request, device);
    }

    @Override
    Optional<Target> locate(Target named) {
        return Optional.of(named);
    }

    @Override
    Collection<String> buses() {
        return List.of(name);
    }

    @Override
    boolean holds() {
        return turn == null || turn.holds();
    }

    @Override
    int waiting() {
        return bus.status().line().queueDepth();
    }

    /** Closes the port, and then the store. */
    @Override
    void close() {
        closed = true;
        try (released) {
            devices.close();
            reports.close(DeviceDirectory.LAYERED.stream()
                    .map(kind -> kind + "/" + name)
                    .toList());
            serial.forgetWanted(name);
        } catch (IOException | RuntimeException e) {
            LOG.warn("Bus {} was not let go of cleanly: {}", name, Failure.of(e).message());
        }
    }
}
