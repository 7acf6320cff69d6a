package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Parts;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.signs.SignsEndpoint;
import io.github.camelserial.signs.network.Network;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheckRegistry;
import org.jspecify.annotations.Nullable;

/** The part of a server that takes messages from a broker to buses and to a network, and their events back. */
@Internal
public final class Bridge {
    private static final Duration LOOK_AGAIN = Duration.ofMillis(25);
    private static final Duration UPKEEP = Duration.ofMillis(250);
    private static final Duration FOLLOWING = Duration.ofMillis(100);
    private static final Duration PUBLISHING = Duration.ofMillis(50);
    private static final Duration JMS_PATIENCE = Duration.ofSeconds(5);

    private final Options options;
    private final BrokerOptions.Access access;
    private final CamelContext camel;
    private final Parts parts;
    private final Consumer<String> notes;
    private final List<Duty> buses = new CopyOnWriteArrayList<>();
    private final List<Duty> duties = new CopyOnWriteArrayList<>();

    /**
     * What {@code bridge/NODE} holds.
     *
     * @param buses those that the node serves
     * @param standby those that it is ready to take over
     */
    record NodeStatus(boolean online, List<String> buses, List<String> standby) {}

    /** What the command line says of the bridge. */
    @Internal
    public record Options(Map<String, String> buses, List<String> devices, BrokerOptions broker, StoreOptions store) {}

    /** Checks the options. It connects to nothing. */
    public Bridge(Options options, CamelContext camel, Parts parts, Consumer<String> notes) throws IOException {
        this.options = options;
        this.camel = camel;
        this.parts = parts;
        this.notes = notes;
        options.buses.forEach(SerialBusComponent.of(camel)::addBus);
        access = options.broker.access();
    }

    /** An outside broker's host and port; null for the embedded one. */
    public @Nullable String brokerName() {
        return access.name();
    }

    BrokerOptions.Access access() {
        return access;
    }

    /** Returns true once senders are heard, and false if it is time to stop. {@code folder} is where texts are stored. */
    public boolean start(
            @Nullable SignsEndpoint network,
            @Nullable Cluster cluster,
            @Nullable Path folder,
            MeterRegistry meters,
            Shutdown shutdown)
            throws Exception {
        DeviceDirectory directory = new DeviceDirectory(camel, options.buses.keySet(), options.devices);
        String topic = "bridge/"
                + options.store.nodeName(
                        options.buses.keySet().stream().findFirst().orElse("network"), parts::add);
        EmbeddedBroker embedded = access.embedded() ? new EmbeddedBroker(access.login(), options.store.data) : null;
        Stream.ofNullable(embedded).forEach(parts::add);
        String farewell = Json.write(new NodeStatus(false, List.of(), List.of()));
        Broker broker =
                new Broker(access, Publication.json(Publication.Kind.RETAINED, topic, farewell, null), meters, notes);
        parts.add(broker);
        // The user's routes must have ended before their broker does.
        parts.add(camel::stop);
        List<AutoCloseable> elections = new CopyOnWriteArrayList<>();
        parts.add(() -> {
            Duty.stop(duties);
            for (AutoCloseable each : elections) {
                each.close();
            }
        });
        if (cluster != null && cluster.replacesFrozenNodes() && access.jms() instanceof Artemis artemis) {
            artemis.dropSoonIfFrozen();
        }

        Node node = new Node(camel, broker, directory, meters, folder, network, notes);
        options.buses
                .keySet()
                .forEach(bus -> buses.add(new Duty(bus, "bus " + bus, node, turn -> new ServedBus(bus, turn, node))));
        duties.addAll(buses);
        HealthCheckRegistry.get(camel).register(new BridgeReadiness(node, duties, buses, embedded));
        if (network != null) {
            followNetwork(node, network);
        }
        parts.every(UPKEEP, broker::connectJms);
        parts.every(PUBLISHING, broker::publishRetained);
        parts.every(UPKEEP, () -> {
            duties.forEach(Duty::upkeep);
            broker.retained.put(topic, new NodeStatus(true, buses(true), buses(false)));
        });
        if (embedded == null) {
            broker.connectMqtt();
        }
        serveBuses(cluster, elections::add);
        if (embedded != null) {
            parts.every(UPKEEP, embedded.limits::upkeep);
            admitSenders(node, embedded, shutdown);
        }
        return awaitBroker(broker, cluster == null, shutdown);
    }

    /** The network's topics belong to the node that runs it. */
    private void followNetwork(Node node, SignsEndpoint network) {
        List<Duty> own = List.of(
                new Duty("network-signs", "texts by sign id", node, turn -> new ServedSigns(network, node)),
                new Duty("network-notices", "notices from the broker", node, turn -> new ServedNotices(network, node)));
        duties.addAll(own);
        AtomicReference<Optional<Network>> followed = new AtomicReference<>(Optional.empty());
        parts.every(UPKEEP, () -> {
            Optional<Network> running = network.findNetwork();
            if (!followed.getAndSet(running).equals(running)) {
                own.forEach(Duty::leave);
            }
            running.ifPresent(present -> own.forEach(duty -> duty.tryToServe(null)));
        });
    }

    private List<String> buses(boolean served) {
        return buses.stream()
                .filter(duty -> duty.isServing() == served)
                .map(Duty::name)
                .toList();
    }

    /** Stored texts are looked after from here on, even while the broker is away. */
    private void serveBuses(@Nullable Cluster cluster, Consumer<AutoCloseable> elections) throws Exception {
        if (cluster != null && !buses.isEmpty()) {
            parts.every(FOLLOWING, cluster.elect(buses, elections));
            return;
        }
        for (Duty duty : buses) {
            duty.serve(null);
        }
    }

    /** Only a bridge with its own broker can know that a bus does not exist, and give up the MQTT messages for it. */
    private void admitSenders(Node node, EmbeddedBroker embedded, Shutdown shutdown) throws Exception {
        Set<String> known = options.buses.keySet();
        Reports reports = new Reports("unknown", node, () -> true);
        Subscription all = node.broker()
                .subscribeToAll((message, redelivery) ->
                        known.contains(message.heading().bus()) || node.isForNetwork(message)
                                ? CompletableFuture.completedFuture(null)
                                : reports.giveUp(
                                        message,
                                        String.valueOf(Names.unknown(
                                                        "bus", message.heading().bus(), known)
                                                .getMessage())));
        parts.add(() -> all.stop().join());
        if (await(() -> all.problem() == null && duties.stream().allMatch(Duty::isHeard), shutdown)) {
            options.broker.admitSenders(embedded, notes);
            node.broker().connectMqtt();
        }
    }

    private boolean awaitBroker(Broker broker, boolean servesAll, Shutdown shutdown) throws InterruptedException {
        AtomicBoolean told = new AtomicBoolean();
        AtomicInteger looksWithoutJms = new AtomicInteger();
        boolean reached = await(
                () -> {
                    broker.checkAdmitted();
                    if (broker.lacksJms() && looksWithoutJms.incrementAndGet() == JMS_PATIENCE.dividedBy(LOOK_AGAIN)) {
                        notes.accept(
                                "The broker speaks MQTT, but so far not Artemis's own protocol. If it is no Artemis, write mqtt:// in place of tcp://.");
                    }
                    String problem = broker.problem();
                    if (problem != null && !problem.equals(Broker.CONNECTING) && !told.getAndSet(true)) {
                        notes.accept("Waiting for the broker: " + problem);
                    }
                    return problem == null
                            && !Broker.CONNECTING.equals(broker.mqttProblem())
                            && (!servesAll || duties.stream().allMatch(Duty::isHeard));
                },
                shutdown);
        if (reached && broker.mqttProblem() != null) {
            notes.accept("Warning: the broker does not speak MQTT there (" + broker.mqttProblem()
                    + "), so state and status are not retained. Name its MQTT port with --mqtt-port.");
        }
        return reached;
    }

    private static boolean await(BooleanSupplier condition, Shutdown shutdown) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            if (shutdown.await(LOOK_AGAIN)) {
                return false;
            }
        }
        return true;
    }
}
