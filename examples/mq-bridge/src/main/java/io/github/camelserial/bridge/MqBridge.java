package io.github.camelserial.bridge;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.DeviceDisplay;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.message.Names;
import jakarta.jms.ConnectionFactory;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.cluster.CamelClusterEventListener;
import org.apache.camel.cluster.CamelClusterService;
import org.apache.camel.cluster.CamelClusterView;
import org.apache.camel.component.file.cluster.FileLockClusterService;
import org.apache.camel.impl.DefaultCamelContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code mq-bridge} command. */
@Command(
        name = "mq-bridge",
        sortOptions = false,
        description = "Passes MQTT and JMS messages to serial devices, and their events back.",
        footerHeading = "%nExample:%n",
        footer = "  mq-bridge --bus bus1=sim:")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
public final class MqBridge implements Callable<Integer> {
    private static final Duration REDRAW = Duration.ofMillis(250);

    /** A standby takes over after some five of these without a heartbeat. */
    private static final long ELECTION_MILLIS = 500;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--bus",
            required = true,
            paramLabel = "NAME=PORT",
            description = "A bus that senders may reach; may be repeated.")
    private Map<String, String> buses;

    @Option(
            names = "--device",
            paramLabel = "URI",
            description =
                    "Devices and their options, such as 'gcu:bus1?address=1-4&lines=2'; may be repeated. A bus that has any reaches no others.")
    private List<String> devices = List.of();

    @Option(
            names = "--cluster",
            paramLabel = "DIR",
            description = "A folder that all nodes share, to elect the one that has each bus.")
    private @Nullable Path cluster;

    @Mixin
    private BrokerOptions broker;

    public static void main(String[] args) {
        Cli.main(new MqBridge(), args);
    }

    @Override
    public Integer call() throws Exception {
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.org.apache.activemq", "error");
        if (cluster != null && broker.url == null) {
            throw new IllegalArgumentException("--cluster needs --broker, since all nodes must use one broker");
        }
        PrintWriter err = spec.commandLine().getErr();
        Consumer<String> notes = note -> err.println(Names.printable(note));
        CamelContext camel = new DefaultCamelContext();
        camel.getShutdownStrategy().setTimeout(5);
        SerialBusComponent serial = SerialBusComponent.of(camel);
        buses.forEach(serial::addBus);
        Deque<Runnable> stops = new ConcurrentLinkedDeque<>(List.of(camel::stop));
        try (Shutdown shutdown = Shutdown.stopping(() -> stops.forEach(Runnable::run))) {
            CamelClusterService elections = elections(camel);
            camel.start();
            Directory directory = new Directory(camel, buses.keySet(), devices);
            ConnectionFactory connections = broker.open(stops::push);
            List<Inbox> inboxes = new ArrayList<>();
            for (String bus : buses.keySet()) {
                Inbox inbox = new Inbox(bus, connections, session -> new BusBridge(bus, session, directory), notes);
                inboxes.add(inbox);
                stops.push(inbox::stop);
                serve(inbox, bus, elections);
            }
            if (broker.url == null) {
                Inbox strays = new Inbox(
                        "unknown buses", connections, session -> new Strays(session, buses.keySet()), note -> {});
                inboxes.add(strays);
                stops.push(strays::stop);
                strays.start();
                for (Inbox inbox : inboxes) {
                    inbox.awaitSubscribed();
                }
                broker.admitSenders(notes);
            }
            notes.accept("Ready.");
            DeviceDisplay display = new DeviceDisplay(spec.commandLine().getOut());
            while (!shutdown.await(REDRAW)) {
                display.draw(buses.keySet().stream()
                        .flatMap(bus -> serial.simulators(bus).stream())
                        .toList());
            }
        }
        return 0;
    }

    private @Nullable CamelClusterService elections(CamelContext camel) throws Exception {
        if (cluster == null) {
            return null;
        }
        FileLockClusterService service = new FileLockClusterService();
        service.setId(UUID.randomUUID().toString());
        service.setRoot(cluster.toString());
        service.setAcquireLockDelay(ELECTION_MILLIS, TimeUnit.MILLISECONDS);
        service.setAcquireLockInterval(ELECTION_MILLIS, TimeUnit.MILLISECONDS);
        camel.addService(service);
        return service;
    }

    /** Only a running inbox makes endpoints, so a standby never opens its port. */
    private static void serve(Inbox inbox, String bus, @Nullable CamelClusterService elections) throws Exception {
        if (elections == null) {
            inbox.start();
            return;
        }
        CamelClusterView view = elections.getView(bus);
        Runnable follow = () -> {
            synchronized (inbox) {
                if (view.getLocalMember().isLeader()) {
                    inbox.start();
                } else {
                    inbox.stop();
                }
            }
        };
        view.addEventListener((CamelClusterEventListener.Leadership) (changed, leader) -> follow.run());
        follow.run();
    }
}
