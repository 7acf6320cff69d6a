package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.ReadinessScope;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a node together, starts its parts in their order, and stops them in the reverse. */
final class Bridge {

    private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);
    private static final Duration LOOK_AGAIN = Duration.ofMillis(25);

    private static final Duration JMS_PATIENCE = Duration.ofSeconds(5);
    private static final Duration LONGEST_STOP = Duration.ofSeconds(15);

    private final Consumer<String> notes;
    private final CamelContext camel = new DefaultCamelContext();
    private final Deque<AutoCloseable> parts = new ConcurrentLinkedDeque<>();
    private final List<BusDuty> duties = new CopyOnWriteArrayList<>();
    private volatile boolean ready;

    record Options(
            Map<String, String> buses,
            List<String> devices,
            List<Path> routes,
            BrokerOptions broker,
            StoreOptions store,
            HttpOptions http) {}

    Bridge(Consumer<String> notes) {
        this.notes = notes;
        camel.disableJMX();
        camel.getShutdownStrategy().setTimeout(5);
    }

    /** Returns once senders are heard, or it is time to stop. */
    void start(Options options, Shutdown shutdown) throws Exception {
        SerialBusComponent serial = SerialBusComponent.of(camel);
        serial.setReadiness(ReadinessScope.NONE);
        options.buses.forEach(serial::addBus);
        BrokerOptions.Access access = options.broker.access(camel);
        UserRoutes.check(options.routes, options.store.cluster != null, access.artemis() != null);
        MeterRegistry meters = options.http.meters(camel);
        parts.push(camel::stop);
        camel.start();
        DeviceDirectory directory = new DeviceDirectory(camel, options.buses.keySet(), options.devices);

        Path folder = options.store.folder(options.broker.isEmbedded() ? null : access.name());
        if (folder != null) {
            serial.storeByDefaultIn(folder);
            notes.accept("Texts are stored in " + folder + ".");
        }
        String name = options.store.nodeName(options.buses.keySet().iterator().next(), parts::push);
        EmbeddedBroker embedded =
                options.broker.isEmbedded() ? new EmbeddedBroker(access.login(), options.store.data) : null;
        Stream.ofNullable(embedded).forEach(parts::push);

        RetainedTopics retained = new RetainedTopics();
        Broker broker =
                new Broker(camel, access.mqtt(), access.artemis(), NodeRoutes.farewell(name), retained::repeatAll);
        parts.push(broker);
        // Its routes must have ended before their broker does.
        parts.push(camel::stop);
        parts.push(() -> BusDuty.stop(duties));
        Node node = new Node(
                camel, broker, directory, new PublishRoutes(broker, retained), retained, meters, folder, notes);
        options.buses.keySet().forEach(bus -> duties.add(new BusDuty(bus, node)));
        options.http.serve(node, new BridgeReadiness(node, duties, () -> ready));
        parts.push(options.http.view(camel, notes));
        camel.addRoutes(node.publisher());
        camel.addRoutes(new NodeRoutes(node, name, duties));

        if (embedded == null) {
            broker.connectMqtt();
        } else {
            broker.upkeep();
        }
        serveBuses(options.store.cluster);
        if (embedded != null) {
            admitSenders(node, options, access, embedded, shutdown);
        }
        if (awaitBroker(broker, options.store.cluster == null, shutdown)) {
            UserRoutes.start(options.routes, camel, notes);
            ready = true;
            notes.accept("Ready.");
        }
    }

    List<SimulatedDevice> simulators() {
        SerialBusComponent serial = SerialBusComponent.of(camel);
        return duties.stream()
                .flatMap(duty -> serial.simulators(duty.bus()).stream())
                .toList();
    }

    /** A broker that does not answer holds its client up for minutes. What is stored is safe without waiting for that. */
    void stop() {
        Thread closing = new Thread(this::closeParts, "bridge-stop");
        closing.setDaemon(true);
        closing.start();
        try {
            closing.join(LONGEST_STOP.plusMillis(50L * duties.size()).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (closing.isAlive()) {
            LOG.warn("The bridge did not stop cleanly: it has not waited for all of its connections to close");
        }
    }

    private void closeParts() {
        for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                LOG.warn("The bridge did not stop cleanly: {}", Failure.of(e).message());
            }
        }
    }

    /** Stored texts are looked after from here on, even while the broker is away. */
    private void serveBuses(@Nullable Path cluster) throws Exception {
        if (cluster != null) {
            camel.addRoutes(new ClusterRoutes(cluster, duties, notes));
            return;
        }
        for (BusDuty duty : duties) {
            duty.serve();
        }
    }

    private void admitSenders(
            Node node, Options options, BrokerOptions.Access access, EmbeddedBroker embedded, Shutdown shutdown)
            throws Exception {
        Subscription all = Objects.requireNonNull(access.artemis()).subscribeToAll();
        camel.addRoutes(new UnknownBusRoutes(all, options.buses.keySet(), new Outbox("unknown", node)));
        if (await(() -> all.problem() == null && duties.stream().allMatch(BusDuty::isAnnounced), shutdown)) {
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
                            && (!servesAll || duties.stream().allMatch(BusDuty::isAnnounced));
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
