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
import java.util.Set;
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
        Consumer<String> notes = note -> spec.commandLine().getErr().println(Names.printable(note));
        StationPlan plan = StationPlan.of(options);
        CamelContext camel = new DefaultCamelContext();
        camel.getShutdownStrategy().setTimeout(STOP_SECONDS);
        try (Shutdown shutdown = Shutdown.stopping(camel::stop);
                Station station = new Station()) {
            station.open(camel, plan, options, notes);
            run(camel, plan.ports(), station.signs(), shutdown, notes);
        }
        return 0;
    }

    private void run(
            CamelContext camel, Map<String, String> ports, List<Sign> signs, Shutdown shutdown, Consumer<String> notes)
            throws Exception {
        PrintWriter out = spec.commandLine().getOut();
        SerialBusComponent buses = SerialBusComponent.of(camel);
        ports.forEach(buses::addBus);
        BoardRoutes routes = new BoardRoutes(
                options.hasSigns() ? signs : List.of(), options.once ? BoardRoutes.Pace.ONCE : BoardRoutes.Pace.TIMED);
        camel.addRoutes(routes);
        if (options.isDemo()) {
            camel.addRoutes(new DemoStation(signs));
        }
        Runnable output = output(signs, ports.keySet(), buses, out);
        try (SignView view = options.viewPort == null && !options.isDemo()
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
    }

    private Runnable output(List<Sign> signs, Set<String> busNames, SerialBusComponent buses, PrintWriter out) {
        if (options.json) {
            List<JsonLines> printers = signs.stream()
                    .map(sign -> new JsonLines(sign, options.config != null, out))
                    .toList();
            return () -> printers.forEach(JsonLines::print);
        }
        DeviceDisplay display = new DeviceDisplay(out);
        return () -> display.draw(
                busNames.stream().flatMap(bus -> buses.simulators(bus).stream()).toList());
    }
}
