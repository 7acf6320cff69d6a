package io.github.camelserial.serialctl;

import io.github.camelserial.cli.DeviceDisplay;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.view.SignView;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What the commands that run until they are stopped share: showing simulated devices, and a time limit. */
final class Watch {
    private static final Duration FRAME = Duration.ofMillis(100);

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Exit after this long. By default, run until interrupted.")
    private @Nullable Integer seconds;

    @Option(
            names = "--view-port",
            paramLabel = "N",
            description = "Also show the devices in a browser, on this loopback port; 0 for any.")
    private @Nullable Integer viewPort;

    void untilStopped(Session session, Supplier<List<SimulatedDevice>> devices, CommandLine command)
            throws InterruptedException, IOException {
        try (SignView view = viewPort == null ? null : new SignView(session.context, viewPort)) {
            if (view != null) {
                command.getErr().println("See it in a browser: " + view.address());
            }
            draw(session, devices, command.getOut());
        }
    }

    private void draw(Session session, Supplier<List<SimulatedDevice>> devices, PrintWriter out)
            throws InterruptedException {
        long limit = seconds == null
                ? Long.MAX_VALUE
                : TimeUnit.SECONDS.toNanos(Check.range("--seconds", seconds, 0, Integer.MAX_VALUE));
        long start = System.nanoTime();
        DeviceDisplay display = new DeviceDisplay(out);
        do {
            display.draw(devices.get());
        } while (System.nanoTime() - start < limit && !session.shutdown.await(FRAME));
    }
}
