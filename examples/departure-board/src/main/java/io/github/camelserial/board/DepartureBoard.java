package io.github.camelserial.board;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.cli.DeviceDisplay;
import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.message.Names;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
                "Shows a stop's next departures on a GCU sign. With no options, a made-up timetable on simulated signs.")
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
        List<Board> boards = Boards.load(options, notes);

        CamelContext camel = new DefaultCamelContext();
        camel.getShutdownStrategy().setTimeout(STOP_SECONDS);
        SerialBusComponent buses = SerialBusComponent.of(camel);
        buses.addBus(BoardRoutes.BUS, options.port());
        BoardRoutes routes = new BoardRoutes(signs(boards, notes), !options.once);
        camel.addRoutes(routes);
        Runnable view = view(boards.get(0), buses, out);

        try (Shutdown shutdown = Shutdown.stopping(camel::stop)) {
            camel.start();
            if (options.once) {
                routes.updateAll();
                view.run();
            } else {
                // An error on stdout means that whoever read the pipe has gone.
                do {
                    view.run();
                } while (!out.checkError() && !shutdown.await(REDRAW));
            }
        }
        return 0;
    }

    private List<Sign> signs(List<Board> boards, Consumer<String> notes) {
        List<Sign> signs = new ArrayList<>();
        if (options.hasSigns()) {
            for (Board board : boards) {
                PageLayout layout = new PageLayout(options.width, options.rows, board.lines());
                signs.add(new Sign(options.address + signs.size(), board, layout, System::nanoTime, notes));
            }
        }
        return signs;
    }

    private Runnable view(Board board, SerialBusComponent buses, PrintWriter out) {
        if (options.json) {
            JsonLines json = new JsonLines(out);
            return () -> json.print(board.departures());
        }
        if (options.port().startsWith("sim:")) {
            DeviceDisplay display = new DeviceDisplay(out);
            return () -> display.draw(buses.simulators(BoardRoutes.BUS));
        }
        return () -> {};
    }
}
