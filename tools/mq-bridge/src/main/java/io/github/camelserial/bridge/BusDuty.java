package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.micrometer.core.instrument.Gauge;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether this node serves a bus, or stands by for it. */
final class BusDuty {

    private final String bus;
    private final Node node;
    private volatile @Nullable ServedBus served;
    private volatile @Nullable String failure;
    private volatile boolean heard;
    private boolean announced;
    private @Nullable String told;
    private boolean stopped;

    BusDuty(String bus, Node node) {
        this.bus = bus;
        this.node = node;
        Gauge.builder("bridge.serving", () -> isServing() ? 1 : 0)
                .tag("bus", bus)
                .register(node.meters());
        Gauge.builder("bridge.waiting", this::waiting).tag("bus", bus).register(node.meters());
    }

    String bus() {
        return bus;
    }

    /** Takes the bus, unless this node has it. */
    synchronized void serve() throws IOException {
        if (served != null || stopped) {
            return;
        }
        ServedBus next = new ServedBus(bus, node);
        try {
            next.open();
            served = next;
            failure = null;
        } catch (IOException | RuntimeException e) {
            failure = Failure.of(e).message();
            end(List.of(next));
            throw e;
        }
    }

    /** Lets go of the bus, and returns whether this node had it. */
    synchronized boolean leave() {
        ServedBus ending = served;
        served = null;
        failure = null;
        end(Stream.ofNullable(ending).toList());
        return ending != null;
    }

    /** Lets go of all these buses for good, and waits for them side by side. */
    static void stop(List<BusDuty> duties) {
        List<ServedBus> ending = new ArrayList<>();
        for (BusDuty duty : duties) {
            synchronized (duty) {
                duty.stopped = true;
                Stream.ofNullable(duty.served).forEach(ending::add);
                duty.served = null;
            }
        }
        end(ending);
    }

    boolean isServing() {
        return served != null;
    }

    /** Whether its messages arrive, and the user has been told how it is. */
    boolean isHeard() {
        return heard;
    }

    /** Why a bus that this node should serve gets no messages, or null. */
    @Nullable
    String problem() {
        ServedBus present = served;
        return present == null ? failure : present.problem();
    }

    /** Does what is due, and tells of changes. One thread calls it. */
    void upkeep() {
        ServedBus present = served;
        if (present != null) {
            present.upkeep();
        }
        boolean subscribed = present != null && present.subscriptionProblem() == null;
        String problem = problem();
        if (problem == null && present != null && !announced) {
            node.notes().accept("Serving bus " + bus + ".");
        } else if (problem != null && !problem.equals(told) && !problem.equals(Broker.CONNECTING)) {
            node.notes().accept("Bus " + bus + " is not served, and will be tried again: " + problem);
        }
        told = Broker.CONNECTING.equals(problem) ? told : problem;
        announced = problem == null && present != null;
        heard = subscribed;
    }

    private int waiting() {
        ServedBus present = served;
        return present == null ? 0 : present.waiting();
    }

    private static void end(List<ServedBus> buses) {
        buses.stream().map(ServedBus::pause).toList().forEach(CompletableFuture::join);
        buses.forEach(ServedBus::close);
    }
}
