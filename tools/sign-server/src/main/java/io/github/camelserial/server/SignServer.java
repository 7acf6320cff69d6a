package io.github.camelserial.server;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.server.bridge.Bridge;
import io.github.camelserial.server.bridge.BrokerOptions;
import io.github.camelserial.server.bridge.StoreOptions;
import io.github.camelserial.server.web.ControlRoom;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.camel.util.ObjectHelper;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code sign-server} command. */
@Command(
        name = "sign-server",
        sortOptions = false,
        abbreviateSynopsis = true,
        subcommands = MoveState.class,
        description =
                "Runs a network of signs, with a page for its control room, an API, and a broker's topics. Without a file, a made-up town.",
        footerHeading = "%nExample:%n",
        footer = "  sign-server network.yaml --http-port 8080")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
public final class SignServer implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The network's YAML file.")
    private @Nullable Path file;

    @Option(
            names = "--at",
            paramLabel = "LOCAL-TIME",
            description =
                    "Starts the timetable's clock at this time, such as 2025-03-15T07:00. Notices keep the true time.")
    private @Nullable String at;

    @Mixin
    private ControlRoom front;

    @Option(
            names = "--routes",
            paramLabel = "FILE",
            description = "Your own routes, in Camel's YAML form; may be repeated.")
    private List<Path> routes = List.of();

    @Option(
            names = "--bus",
            paramLabel = "NAME=PORT",
            description = "A bus outside the network that a broker's senders may reach; may be repeated.")
    private Map<String, String> buses = new LinkedHashMap<>();

    @Option(
            names = "--device",
            paramLabel = "URI",
            description = "Devices on such a bus, and their options; may be repeated.")
    private List<String> devices = List.of();

    @Mixin
    private BrokerOptions broker;

    @Mixin
    private StoreOptions store;

    public static void main(String[] args) {
        Cli.main(new SignServer(), args);
    }

    @Override
    public Integer call() throws Exception {
        Server.quietenLibraries(!routes.isEmpty());
        boolean demo = file == null && buses.isEmpty();
        front.check(demo, demo || file != null);
        boolean bridged = !buses.isEmpty()
                || !devices.isEmpty()
                || BrokerOptions.FLAGS.stream().anyMatch(spec.commandLine().getParseResult()::hasMatchedOption);
        Consumer<String> notes = note -> spec.commandLine().getErr().println(Names.printable(note));
        Server server = new Server(notes);
        DemoTown town = demo ? new DemoTown() : null;
        try (Shutdown shutdown = Shutdown.stopping(() -> {
            server.stop();
            Optional.ofNullable(town).ifPresent(DemoTown::close);
        })) {
            Server.Options options = new Server.Options(
                    town == null ? file : town.file(),
                    at,
                    bridged ? new Bridge.Options(buses, devices, broker, store) : null,
                    routes,
                    store,
                    front);
            if (server.start(options, shutdown)) {
                if (town != null) {
                    town.play(server.camel());
                }
                notes.accept("Ready.");
                shutdown.await();
            }
        } catch (Exception e) {
            IllegalArgumentException mistakes = ObjectHelper.getException(IllegalArgumentException.class, e);
            throw mistakes != null && String.valueOf(mistakes.getMessage()).contains("\n")
                    ? Cli.lastOfLines(mistakes, spec.commandLine())
                    : e;
        }
        return 0;
    }
}
