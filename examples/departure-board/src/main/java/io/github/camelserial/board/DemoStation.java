package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.keypad.protocol.KeyPressed;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.camel.builder.RouteBuilder;

/** The rest of the made-up station: a countdown, notices that a keypad picks, and a recorder that charts delay. */
final class DemoStation extends RouteBuilder {
    private static final String KEYPAD = "keypad:desk?simulatedModules=1";
    private static final String RECORDER = "linax:office?address=1";
    private static final int LONGEST_COUNTDOWN = 99 * 60 + 59;
    private static final List<String> NOTICES = List.of(
            "Welcome\nHave a good journey.",
            "Lift out of order\nPlease use the ramp to platform 2.",
            "Track works tonight\nBuses replace trains after 22:00.",
            "Lost property\nAsk at the ticket office.");

    private final Supplier<List<Departure>> departures;
    private final InstantSource clock;

    DemoStation(Supplier<List<Departure>> departures, InstantSource clock) {
        this.departures = departures;
        this.clock = clock;
    }

    @Override
    public void configure() {
        SerialBusComponent buses = SerialBusComponent.of(getContext());
        List.of("hall", "notices", "desk", "office").forEach(bus -> buses.addBus(bus, "sim:"));
        SimulatedRecorder recorder = buses.simulation("office").add(new SimulatedRecorder(1));
        AtomicInteger chosen = new AtomicInteger(1);

        // Cutting a device's power is part of the show, and the next round tries again.
        onException(SerialBusException.class).handled(true);

        from("timer:countdown?period=1000&synchronous=true")
                .setBody(exchange -> countdown())
                .to("meandr:hall?address=1&digits=4&validFor=10s&fallbackText=----");

        from(KEYPAD + "&events=keyPressed")
                .process(exchange ->
                        chosen.set(exchange.getIn().getBody(KeyPressed.class).key()))
                .to("direct:notice")
                .setBody(exchange -> "Notice " + chosen.get())
                .to(RECORDER);

        // The text display cannot say that it has restarted.
        from("timer:notice?delay=0&period=10000&synchronous=true").to("direct:notice");

        from("direct:notice")
                .setBody(exchange -> NOTICES.get(chosen.get() - 1))
                .to("gtd:notices")
                .setBody(exchange -> Map.of("operation", "leds", "states", "0".repeat(chosen.get() - 1) + "1"))
                .to(KEYPAD);

        // A real recorder measures a signal at its terminals, so the made-up minutes go straight into the simulator.
        from("timer:delay?delay=0&period=1000").process(exchange -> {
            double seconds = clock.millis() / 1000.0;
            recorder.setValue("blue", 3 + 2 * Math.sin(seconds / 7));
            recorder.setValue("red", 1.5 + Math.sin(seconds / 3));
        });
    }

    /** Minutes and seconds to the next departure. */
    private String countdown() {
        return departures.get().stream()
                .findFirst()
                .map(next -> Duration.between(clock.instant(), next.time().toInstant())
                        .toSeconds())
                .map(seconds -> Math.max(0, Math.min(LONGEST_COUNTDOWN, seconds)))
                .map(seconds -> String.format(Locale.ROOT, "%02d:%02d", seconds / 60, seconds % 60))
                .orElse("----");
    }
}
