package io.github.camelserial.bridge;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.DeviceDisplay;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.message.Names;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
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
    private HttpOptions http;

    public static void main(String[] args) {
        Cli.main(new MqBridge(), args);
    }

    @Override
    public Integer call() throws Exception {
        quietenLibraries();
        if (store.cluster != null && broker.isEmbedded()) {
            throw new IllegalArgumentException(
                    "--cluster needs --broker or --jndi, since all nodes must use one broker");
        }
        PrintWriter err = spec.commandLine().getErr();
        Bridge bridge = new Bridge(note -> err.println(Names.printable(note)));
        try (Shutdown shutdown = Shutdown.stopping(bridge::stop)) {
            bridge.start(new Bridge.Options(buses, devices, routes, broker, store, http), shutdown);
            DeviceDisplay display = new DeviceDisplay(spec.commandLine().getOut());
            while (!shutdown.await(REDRAW)) {
                display.draw(bridge.simulators());
            }
        }
        return 0;
    }

    /** The bridge tells of a lost connection in one line, where these would log a stack trace for each bus and try. */
    private void quietenLibraries() {
        Cli.showOutageEnds();
        if (!routes.isEmpty()) {
            Cli.showRouteLogs();
        }
        Map.of(
                        "org.apache.activemq",
                        "error",
                        "org.springframework",
                        "off",
                        "org.apache.qpid",
                        "off",
                        "io.vertx",
                        "error",
                        "io.micrometer",
                        "error")
                .forEach((name, level) ->
                        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log." + name, level));
    }
}
