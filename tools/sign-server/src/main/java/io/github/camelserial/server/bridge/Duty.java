package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.signs.cluster.Turn;
import io.micrometer.core.instrument.Gauge;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Whether this node serves a bus or a network's topics, or stands by for them. */
final class Duty {

    private final String name;
    final String label;
    private final Node node;
    private final Function<@Nullable Turn, Served> turns;
    private volatile @Nullable Served served;
    private volatile @Nullable String failure;
    private volatile boolean heard;
    private boolean announced;
    private @Nullable String told;
    private boolean stopped;

    /** {@code label} is such as "bus north", and {@code turns} makes what serves it for one turn. */
    Duty(String name, String label, Node node, Function<@Nullable Turn, Served> turns) {
        this.name = name;
        this.label = label;
        this.turns = turns;
        this.node = node;
        Gauge.builder("bridge.serving", () -> isServing() ? 1 : 0)
                .tag("bus", name)
                .register(node.meters());
        Gauge.builder("bridge.waiting", this::waiting).tag("bus", name).register(node.meters());
    }

    String name() {
        return name;
    }

    /** Like {@link #serve}, for a caller that comes again. {@link #upkeep} tells of a failure. */
    void tryToServe(@Nullable Turn turn) {
        try {
            serve(turn);
        } catch (IOException | RuntimeException e) {
            LoggerFactory.getLogger(Duty.class).debug("Serving {} will be tried again", label, e);
        }
    }

    /** Takes the bus, unless this node has it. {@code turn} is null outside a cluster. */
    synchronized void serve(@Nullable Turn turn) throws IOException {
        if (served != null || stopped) {
            return;
        }
        Served next = turns.apply(turn);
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
        Served ending = served;
        served = null;
        failure = null;
        end(Stream.ofNullable(ending).toList());
        return ending != null;
    }

    /** Lets go of all these buses for good, and waits for them side by side. */
    static void stop(List<Duty> duties) {
        List<Served> ending = new ArrayList<>();
        for (Duty duty : duties) {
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
        Served present = served;
        return present == null ? failure : present.problem();
    }

    /** Does what is due, and tells of changes. One thread calls it. */
    void upkeep() {
        Served present = served;
        if (present != null) {
            present.upkeep();
        }
        boolean subscribed = present != null && present.subscriptionProblem() == null;
        String problem = problem();
        if (problem == null && present != null && !announced) {
            node.notes().accept("Serving " + label + ".");
        } else if (problem != null && !problem.equals(told) && !problem.equals(Broker.CONNECTING)) {
            node.notes().accept(StringHelper.capitalize(label) + " is not served, and will be tried again: " + problem);
        }
        told = Broker.CONNECTING.equals(problem) ? told : problem;
        announced = problem == null && present != null;
        heard = subscribed;
    }

    private int waiting() {
        Served present = served;
        return present == null ? 0 : present.waiting();
    }

    private static void end(List<Served> buses) {
        buses.stream().map(Served::pause).toList().forEach(CompletableFuture::join);
        buses.forEach(Served::close);
    }
}
