package io.github.camelserial.board;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.DeviceDisplay;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.view.SignView;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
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
        PrintWriter out = spec.commandLine().getOut();
        Consumer<String> notes = note -> spec.commandLine().getErr().println(Names.printable(note));
        Station station = new Station(options, notes);

        CamelContext camel = new DefaultCamelContext();
        camel.getShutdownStrategy().setTimeout(STOP_SECONDS);
        SerialBusComponent buses = SerialBusComponent.of(camel);
        station.buses().forEach(buses::addBus);
        List<Sign> signs = signs(station, notes);
        BoardRoutes routes = new BoardRoutes(signs, options.once ? BoardRoutes.Pace.ONCE : BoardRoutes.Pace.TIMED);
        camel.addRoutes(routes);
        if (!options.once) {
            camel.addRoutes(station);
        }
        if (options.isDemo()) {
            camel.addRoutes(new DemoStation(signs, station.boards().get(0)::departures, station.clock()));
        }
        Runnable output = output(station, buses, out);

        try (Shutdown shutdown = Shutdown.stopping(camel::stop);
                SignView view = options.viewPort == null && !options.isDemo()
                        ? null
                        : new SignView(
                                camel,
                                Objects.requireNonNullElse(options.viewPort, 0),
                                options.isDemo() ? DemoStation.KEY_LABELS : Map.of())) {
            camel.start();
            if (view != null) {
                notes.accept("See it in a browser: " + view.address());
            }
            if (options.once) {
                routes.updateAll();
            }
            // An error on stdout means that whoever read the pipe has gone.
            do {
                output.run();
            } while (!options.once && !out.checkError() && !shutdown.await(REDRAW));
        }
        return 0;
    }

    private List<Sign> signs(Station station, Consumer<String> notes) {
        return !options.hasSigns()
                ? List.of()
                : station.boards().stream()
                        .map(board -> new Sign(board, System::nanoTime, notes))
                        .toList();
    }

    private Runnable output(Station station, SerialBusComponent buses, PrintWriter out) {
        if (options.json) {
            List<JsonLines> printers = station.boards().stream()
                    .map(board -> new JsonLines(board, options.config != null, out))
                    .toList();
            return () -> printers.forEach(JsonLines::print);
        }
        DeviceDisplay display = new DeviceDisplay(out);
        return () -> display.draw(station.buses().keySet().stream()
                .flatMap(bus -> buses.simulators(bus).stream())
                .toList());
    }
}
