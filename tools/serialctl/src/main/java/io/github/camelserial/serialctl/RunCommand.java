package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.Failure;
import io.github.camelserial.cli.RouteFile;
import io.github.camelserial.common.SerialBusComponent;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.CamelEvent;
import org.apache.camel.support.EventNotifierSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description =
                "Runs Camel routes written in YAML, with the serial components, the timetable and signs on hand, and draws any simulated devices.",
        footerHeading = "%nExample:%n",
        footer = "  serialctl run routes.yaml --bus desk=serial:/dev/ttyUSB0 --bus hall=sim:")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private BusOptions busOptions;

    @Mixin
    private Watch watch;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Routes in Camel's YAML form.")
    private List<Path> files;

    @Option(
            names = {"-p", "--property"},
            paramLabel = "KEY=VALUE",
            description = "A value for {{KEY}}; may be repeated.")
    private Properties properties = new Properties();

    @Override
    public Integer call() throws Exception {
        Cli.showRouteLogs();
        try (Session session = new Session(busOptions.buses)) {
            CamelContext context = session.context;
            context.getPropertiesComponent().setOverrideProperties(properties);
            context.getManagementStrategy()
                    .addEventNotifier(new FailureLines(spec.commandLine().getErr()));
            for (Path file : files) {
                RouteFile.load(context, file);
            }
            context.start();
            if (context.getRoutes().isEmpty()) {
                throw new IllegalArgumentException(
                        "there are no routes in " + files + "; each starts with '- from:' or '- route:'");
            }
            SerialBusComponent buses = SerialBusComponent.of(context);
            spec.commandLine()
                    .getErr()
                    .println("Running "
                            + context.getRoutes().stream()
                                    .filter(route -> !route.isCreatedByKamelet())
                                    .count() + " route(s).");
            watch.untilStopped(
                    session,
                    () -> buses.usedBuses().stream()
                            .flatMap(bus -> buses.simulators(bus.name()).stream())
                            .toList(),
                    spec.commandLine());
            return 0;
        }
    }

    /** Tells of each failed exchange in a line, where Camel would print a stack trace. */
    private static final class FailureLines extends EventNotifierSupport {
        private final PrintWriter err;

        FailureLines(PrintWriter err) {
            this.err = err;
        }

        @Override
        public void notify(CamelEvent event) {
            if (event instanceof CamelEvent.ExchangeFailedEvent failed && failed.getCause() != null) {
                err.println(failed.getExchange().getFromRouteId() + ": "
                        + Failure.of(failed.getCause()).message());
            }
        }
    }
}
