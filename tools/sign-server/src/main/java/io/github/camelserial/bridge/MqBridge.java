package io.github.camelserial.bridge;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.DeviceDisplay;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.server.Server;
import io.github.camelserial.server.bridge.Bridge;
import io.github.camelserial.server.bridge.BrokerOptions;
import io.github.camelserial.server.bridge.StoreOptions;
import io.github.camelserial.server.web.HealthPort;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
            names = "--routes",
            paramLabel = "FILE",
            description = "Your own routes, in Camel's YAML form; may be repeated.")
    private List<Path> routes = List.of();

    @Mixin
    private BrokerOptions broker;

    @Mixin
    private StoreOptions store;

    @Mixin
    private HealthPort http;

    public static void main(String[] args) {
        Cli.main(new MqBridge(), args);
    }

    @Override
    public Integer call() throws Exception {
        Server.quietenLibraries(!routes.isEmpty());
        Consumer<String> notes = note -> spec.commandLine().getErr().println(Names.printable(note));
        Server server = new Server(notes);
        try (Shutdown shutdown = Shutdown.stopping(server::stop)) {
            if (server.start(
                    new Server.Options(
                            null, null, new Bridge.Options(buses, devices, broker, store), routes, store, http),
                    shutdown)) {
                notes.accept("Ready.");
            }
            DeviceDisplay display = new DeviceDisplay(spec.commandLine().getOut());
            while (!shutdown.await(REDRAW)) {
                display.draw(buses.keySet().stream()
                        .flatMap(bus -> server.buses().simulators(bus).stream())
                        .toList());
            }
        }
        return 0;
    }
}
