package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether this node serves a bus, or stands by for it. */
final class BusDuty {

    private static final Duration DRAIN = Duration.ofSeconds(2);

    private final String bus;
    private final Node node;
    private volatile @Nullable ServedBus served;
    private volatile @Nullable String failure;
    private volatile boolean announced;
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
    synchronized void serve() throws Exception {
        if (served != null || stopped) {
            return;
        }
        ServedBus next = new ServedBus(bus, node);
        try {
            next.open();
            served = next;
            failure = null;
        } catch (Exception e) {
            failure = Failure.of(e).message();
            end(List.of(next));
            throw e;
        }
    }

    /** Lets go of the bus, and returns whether this node had it. */
    synchronized boolean leave() throws InterruptedException {
        ServedBus ending = served;
        served = null;
        failure = null;
        announced = false;
        end(Stream.ofNullable(ending).toList());
        return ending != null;
    }

    /** Lets go of all these buses for good, and waits for them side by side. */
    static void stop(List<BusDuty> duties) throws InterruptedException {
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

    /** Whether its messages flow, and the user has been told so. */
    boolean isAnnounced() {
        return announced;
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
        String problem = problem();
        if (problem == null && present != null && !announced) {
            node.notes().accept("Serving bus " + bus + ".");
        } else if (problem != null && told == null && !problem.equals(Broker.CONNECTING)) {
            node.notes().accept("Bus " + bus + " is not served, and will be tried again: " + problem);
        }
        told = Broker.CONNECTING.equals(problem) ? told : problem;
        announced = problem == null && present != null;
    }

    private int waiting() {
        ServedBus present = served;
        return present == null ? 0 : present.dispatcher().waiting().size();
    }

    private static void end(List<ServedBus> buses) throws InterruptedException {
        buses.forEach(ServedBus::pause);
        long deadline = System.nanoTime() + DRAIN.toNanos();
        for (ServedBus each : buses) {
            each.drain(deadline);
        }
        buses.forEach(ServedBus::close);
    }
}
