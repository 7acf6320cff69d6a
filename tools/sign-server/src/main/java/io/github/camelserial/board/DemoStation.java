package io.github.camelserial.board;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.keypad.protocol.KeyPressed;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import io.github.camelserial.signs.inventory.Look;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.inventory.Wiring;
import io.github.camelserial.timetable.source.Board;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.util.URISupport;

/**
 * The rest of the made-up station: a countdown, a keypad that picks notices and covers the signs in an emergency, and a
 * recorder that charts delay.
 */
final class DemoStation extends RouteBuilder {
    /** What the page writes on the keys, by bus. */
    static final Map<String, List<String>> KEY_LABELS =
            Map.of("desk", List.of("Welcome", "Lift", "Track works", "Lost property", "Emergency", "All clear"));

    static final Look LOOK = Look.of(Map.of("cells", "line,destination,platform,minutes,delay"));

    /** The widths of the letters that the page in the browser draws. */
    static final String FONT = "classpath:io/github/camelserial/board/demo-font.json";

    private static final int EMERGENCY_KEY = 5;
    private static final int ALL_CLEAR_KEY = 6;
    private static final String EMERGENCY = "EMERGENCY\nPlease leave the station.";

    /** Not waiting, so that a dead sign holds up neither the other one nor the next key. */
    private static final String COVER = "&layer=9&overflow=wrap&waitFor=accepted";

    private static final String KEYPAD = "keypad:desk?simulatedModules=2";
    private static final String PRESSES = KEYPAD + "&events=keyPressed";
    private static final String RECORDER = "linax:office?address=1";
    private static final int LONGEST_COUNTDOWN = 99 * 60 + 59;
    private static final List<String> NOTICES = List.of(
            "Welcome\nHave a good journey.",
            "Lift out of order\nPlease use the ramp to platform 2.",
            "Track works tonight\nBuses replace trains after 22:00.",
            "Lost property\nAsk at the ticket office.");

    private final Map<SignPlan, Board> signs;
    private final AtomicInteger chosen = new AtomicInteger(1);
    private final AtomicBoolean emergency = new AtomicBoolean();

    DemoStation(Map<SignPlan, Board> signs) {
        this.signs = signs;
    }

    @Override
    public void configure() throws URISyntaxException {
        SerialBusComponent buses = SerialBusComponent.of(getContext());
        List.of("hall", "notices", "desk", "office").forEach(bus -> buses.addBus(bus, "sim:"));
        SimulatedRecorder recorder = buses.simulation("office").add(new SimulatedRecorder(1));

        // Cutting a device's power is part of the show, and the next round tries again.
        onException(SerialBusException.class).handled(true);

        from("timer:countdown?period=1000&synchronous=true")
                .setBody(exchange -> countdown())
                .to("meandr:hall?address=1&digits=4&validFor=10s&fallbackText=----");

        configureEmergency();

        from(PRESSES)
                .filter(exchange -> key(exchange) <= NOTICES.size())
                .process(exchange -> chosen.set(key(exchange)))
                .to("direct:notice")
                .setBody(exchange -> "Notice " + chosen.get())
                .to(RECORDER);

        // The text display cannot say that it has restarted.
        from("timer:notice?delay=0&period=10000&synchronous=true").to("direct:notice");

        from("direct:notice")
                .setBody(exchange -> NOTICES.get(chosen.get() - 1))
                .to("gtd:notices")
                .to("direct:leds");

        from("direct:leds")
                .setBody(exchange -> Map.of("operation", "leds", "states", leds()))
                .to(KEYPAD);

        // A real recorder measures a signal at its terminals, so the made-up minutes go straight into the simulator.
        from("timer:delay?delay=0&period=1000").process(exchange -> {
            double seconds = System.currentTimeMillis() / 1000.0;
            recorder.setValue("blue", 3 + 2 * Math.sin(seconds / 7));
            recorder.setValue("red", 1.5 + Math.sin(seconds / 3));
        });
    }

    /** A consumer of its own, so that these keys never wait for the text display or the recorder. */
    private void configureEmergency() throws URISyntaxException {
        from(PRESSES)
                .filter(exchange -> key(exchange) == EMERGENCY_KEY || key(exchange) == ALL_CLEAR_KEY)
                .process(exchange -> emergency.set(key(exchange) == EMERGENCY_KEY))
                .to("direct:cover", "direct:leds");

        // An empty text withdraws the cover. The board's own routes know nothing of it, and carry on underneath.
        RouteDefinition cover = from("direct:cover");
        for (SignPlan sign : signs.keySet()) {
            Wiring wiring = Objects.requireNonNull(sign.wiring());
            cover.setBody(exchange -> emergency.get() ? EMERGENCY : "")
                    .to(URISupport.appendParametersToURI(
                            "gcu:" + wiring.bus() + "?address=" + wiring.address() + COVER,
                            new HashMap<>(Station.layout(sign).shared(true))));
        }
    }

    private static int key(Exchange exchange) {
        return exchange.getIn().getBody(KeyPressed.class).key();
    }

    /** The chosen notice's key is lit, and the emergency's blinks while it lasts. */
    private List<String> leds() {
        List<String> states = new ArrayList<>(Collections.nCopies(EMERGENCY_KEY, "off"));
        states.set(chosen.get() - 1, "on");
        states.set(EMERGENCY_KEY - 1, emergency.get() ? "blink" : "off");
        return states;
    }

    /** Minutes and seconds to the next departure. */
    private String countdown() {
        return Optional.ofNullable(signs.values().iterator().next().listing())
                .filter(listing -> !listing.departures().isEmpty())
                .map(listing -> Duration.between(
                                listing.now(), listing.departures().get(0).leaves())
                        .toSeconds())
                .map(seconds -> Math.max(0, Math.min(LONGEST_COUNTDOWN, seconds)))
                .map(seconds -> String.format(Locale.ROOT, "%02d:%02d", seconds / 60, seconds % 60))
                .orElse("----");
    }
}
