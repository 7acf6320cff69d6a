package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.ReadinessScope;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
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
    private static final Duration UPKEEP = Duration.ofMillis(250);
    private static final Duration PUBLISHING = Duration.ofMillis(50);
    private static final Duration JMS_PATIENCE = Duration.ofSeconds(5);
    private static final Duration LONGEST_STOP = Duration.ofSeconds(15);

    private final Consumer<String> notes;
    private final CamelContext camel = new DefaultCamelContext();
    private final Deque<AutoCloseable> parts = new ConcurrentLinkedDeque<>();
    private final List<BusDuty> duties = new CopyOnWriteArrayList<>();

    /** Enough that connecting and taking a bus over, which may wait, hold up nothing else. */
    private final ScheduledExecutorService timers =
            Executors.newScheduledThreadPool(4, new DefaultThreadFactory("bridge-upkeep", true));

    private volatile boolean ready;

    /**
     * What {@code bridge/NODE} holds.
     *
     * @param buses those that the node serves
     * @param standby those that it is ready to take over
     */
    record NodeStatus(boolean online, List<String> buses, List<String> standby) {}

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
        BrokerOptions.Access access = options.broker.access();
        UserRoutes.check(options.routes, options.store.cluster != null, access);
        MeterRegistry meters = options.http.meters(camel);
        parts.push(camel::stop);
        camel.start();
        DeviceDirectory directory = new DeviceDirectory(camel, options.buses.keySet(), options.devices);

        Path folder = options.store.folder(access.name());
        if (folder != null) {
            serial.storeByDefaultIn(folder);
            notes.accept("Texts are stored in " + folder + ".");
        }
        String topic = "bridge/"
                + options.store.nodeName(options.buses.keySet().iterator().next(), parts::push);
        EmbeddedBroker embedded = access.embedded() ? new EmbeddedBroker(access.login(), options.store.data) : null;
        Stream.ofNullable(embedded).forEach(parts::push);

        String farewell = Json.write(new NodeStatus(false, List.of(), List.of()));
        Broker broker =
                new Broker(access, Publication.json(Publication.Kind.RETAINED, topic, farewell, null), meters, notes);
        parts.push(broker);
        // The user's routes must have ended before their broker does.
        parts.push(camel::stop);
        parts.push(() -> BusDuty.stop(duties));
        parts.push(timers::shutdown);
        Node node = new Node(camel, broker, directory, meters, folder, notes);
        options.buses.keySet().forEach(bus -> duties.add(new BusDuty(bus, node)));
        options.http.serve(node, new BridgeReadiness(node, duties, () -> ready, embedded));
        parts.push(options.http.view(camel, notes));
        every(UPKEEP, broker::connectJms);
        every(PUBLISHING, broker::publishRetained);
        every(UPKEEP, () -> {
            duties.forEach(BusDuty::upkeep);
            broker.retained.put(topic, new NodeStatus(true, buses(true), buses(false)));
        });

        if (embedded == null) {
            broker.connectMqtt();
        }
        serveBuses(options.store.cluster, node);
        if (embedded != null) {
            every(UPKEEP, embedded.limits::upkeep);
            admitSenders(node, options, embedded, shutdown);
        }
        if (awaitBroker(broker, options.store.cluster == null, shutdown)) {
            UserRoutes.start(options.routes, camel, access, notes);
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

    /** Camel's timers would not do, since they follow the wall clock. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void every(Duration interval, Runnable work) {
        Runnable guarded = () -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                LOG.warn("The bridge's upkeep has failed, and goes on", e);
            }
        };
        timers.scheduleWithFixedDelay(guarded, 0, interval.toMillis(), TimeUnit.MILLISECONDS);
    }

    private List<String> buses(boolean served) {
        return duties.stream()
                .filter(duty -> duty.isServing() == served)
                .map(BusDuty::bus)
                .toList();
    }

    /** Stored texts are looked after from here on, even while the broker is away. */
    private void serveBuses(@Nullable Path cluster, Node node) throws Exception {
        if (cluster != null) {
            every(UPKEEP, new Cluster(cluster, duties, node)::follow);
            return;
        }
        for (BusDuty duty : duties) {
            duty.serve();
        }
    }

    /** Only a bridge with its own broker can know that a bus does not exist, and give up the MQTT messages for it. */
    private void admitSenders(Node node, Options options, EmbeddedBroker embedded, Shutdown shutdown) throws Exception {
        Set<String> buses = options.buses.keySet();
        Reports reports = new Reports("unknown", node);
        Subscription all = node.broker()
                .subscribeToAll((message, redelivery) ->
                        buses.contains(message.heading().bus())
                                ? CompletableFuture.completedFuture(null)
                                : reports.giveUp(
                                        message,
                                        String.valueOf(Names.unknown(
                                                        "bus", message.heading().bus(), buses)
                                                .getMessage())));
        parts.push(() -> all.stop().join());
        if (await(() -> all.problem() == null && duties.stream().allMatch(BusDuty::isHeard), shutdown)) {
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
                            && (!servesAll || duties.stream().allMatch(BusDuty::isHeard));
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
