package io.github.camelserial.board;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.DeviceDisplay;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.signs.inventory.Inventory;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.signs.network.Network;
import io.github.camelserial.signs.network.Pace;
import io.github.camelserial.signs.network.SignStatus;
import io.github.camelserial.view.SignView;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The {@code departure-board} command. */
@Command(
        name = "departure-board",
        sortOptions = false,
        sortSynopsis = false,
        description =
                "Shows the next departures on GCU signs. With no options, a made-up station on simulated devices.")
public final class DepartureBoard implements Callable<Integer> {
    /** Often enough to follow a simulated sign as it fills. */
    private static final Duration REDRAW = Duration.ofMillis(250);

    private static final int STOP_SECONDS = 5;

    @Mixin
    private Options options = new Options();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    public static void main(String[] args) {
        Cli.main(new DepartureBoard(), args);
    }

    @Override
    public Integer call() throws Exception {
        options.check();
        Cli.quietenOutageLogs();
        Consumer<String> notes = note -> spec.commandLine().getErr().println(Names.printable(note));

        CamelContext camel = new DefaultCamelContext();
        camel.getShutdownStrategy().setTimeout(STOP_SECONDS);
        try (Shutdown shutdown = Shutdown.stopping(camel::stop);
                Station station = new Station()) {
            run(camel, station.open(camel, options, notes), station, shutdown, notes);
        } catch (IllegalArgumentException e) {
            throw Cli.lastOfLines(e, spec.commandLine());
        }
        return 0;
    }

    private void run(
            CamelContext camel, Inventory inventory, Station station, Shutdown shutdown, Consumer<String> notes)
            throws Exception {
        PrintWriter out = spec.commandLine().getOut();
        SerialBusComponent buses = SerialBusComponent.of(camel);
        List<Wiring> wirings = inventory.signs().values().stream()
                .flatMap(sign -> Stream.ofNullable(sign.wiring()))
                .toList();
        wirings.forEach(wiring -> buses.addBus(wiring.bus(), wiring.port(inventory.state())));
        if (options.isDemo()) {
            camel.addRoutes(new DemoStation(station.boards()));
        }
        Runnable output =
                output(station, wirings.stream().map(Wiring::bus).distinct().toList(), buses, out);
        try (SignView view = options.viewPort == null && !options.isDemo()
                ? null
                : new SignView(
                        camel,
                        Objects.requireNonNullElse(options.viewPort, 0),
                        options.isDemo() ? DemoStation.KEY_LABELS : Map.of())) {
            camel.start();
            if (options.hasSigns()) {
                show(camel, inventory, notes);
            }
            if (view != null) {
                notes.accept("See it in a browser: " + view.address());
            }

            // An error on stdout means that whoever read the pipe has gone.
            do {
                output.run();
            } while (!options.once && !out.checkError() && !shutdown.await(REDRAW));
        }
    }

    /** Starts the network, which stops with the context. With {@code --once} it also updates each sign, and fails if one did not get its page. */
    private void show(CamelContext camel, Inventory inventory, Consumer<String> notes) throws Exception {
        Network network = Network.board(
                camel,
                inventory,
                options.once ? Pace.ONCE : Pace.TIMED,
                options.once ? (sign, update) -> {} : new Outages(notes));
        network.stopWithContext();
        String errors = network.signs("all").stream()
                .map(SignStatus::error)
                .filter(Objects::nonNull)
                .distinct()
                .collect(Collectors.joining("\n"));
        if (!errors.isEmpty()) {
            throw new IllegalArgumentException(errors);
        }
        if (options.once) {
            List<CompletableFuture<Exchange>> updates = inventory.signs().keySet().stream()
                    .flatMap(id -> network.update(id).stream())
                    .toList();
            Optional<Exception> failure =
                    updates.stream()
                            .map(update -> update.join().getException())
                            .filter(Objects::nonNull)
                            .toList()
                            .stream()
                            .findFirst();
            if (failure.isPresent()) {
                throw failure.get();
            }
        }
    }

    private Runnable output(Station station, List<String> busNames, SerialBusComponent buses, PrintWriter out) {
        if (options.json) {
            List<JsonLines> printers = station.boards().entrySet().stream()
                    .map(sign -> new JsonLines(sign.getKey(), sign.getValue(), options.config != null, out))
                    .toList();
            return () -> printers.forEach(JsonLines::print);
        }
        DeviceDisplay display = new DeviceDisplay(out);
        return () -> display.draw(
                busNames.stream().flatMap(bus -> buses.simulators(bus).stream()).toList());
    }
}
