package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.cli.testkit.Manual;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import io.github.camelserial.timetable.testkit.Protobuf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.Route;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.CamelEvent;
import org.apache.camel.support.EventNotifierSupport;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs the manual's Java on simulated buses. Each route of a page must carry a message to its end. The
 * page's other blocks then run in the same context.
 */
class ManualRoutesIT {
    private final CamelContext camel = new DefaultCamelContext();
    private final SerialBusComponent buses = SerialBusComponent.of(camel);

    /** The body of the last exchange that each route completed. */
    private final Map<String, String> results = new ConcurrentHashMap<>();

    private final List<Exception> failures = new CopyOnWriteArrayList<>();

    static List<String> pages() throws IOException {
        List<String> pages = new ArrayList<>();
        for (String page : Manual.pages()) {
            if (!page.equals(RecipesIT.PAGE) && !Docs.codeBlocks(page, "java").isEmpty()) {
                pages.add(page);
            }
        }
        return pages;
    }

    @BeforeEach
    void defineBusesAndWatchExchanges() {
        List.of("bus1", "desk", "gate", "hall", "plant").forEach(bus -> buses.addBus(bus, "sim:"));
        buses.simulation("bus1").add(new Meter());
        camel.getManagementStrategy().addEventNotifier(new EventNotifierSupport() {
            @Override
            public void notify(CamelEvent event) {
                if (event instanceof CamelEvent.ExchangeFailedEvent failed) {
                    failures.add(failed.getExchange().getException());
                } else if (event instanceof CamelEvent.ExchangeCompletedEvent completed) {
                    Exchange exchange = completed.getExchange();
                    results.put(
                            String.valueOf(exchange.getFromRouteId()),
                            String.valueOf(exchange.getMessage().getBody()));
                }
            }
        });
    }

    @AfterEach
    void stop() {
        camel.stop();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theJavaOfAPageRuns(String page, @TempDir Path folder) throws Exception {
        try (Snippets snippets = new Snippets(folder)) {
            List<String> others = new ArrayList<>();
            for (String block : Docs.codeBlocks(page, "java")) {
                if (block.startsWith("import ")) {
                    // A whole class, which camel-gcu's TestKitExampleTest runs.
                    continue;
                }
                if (block.contains("from(\"")) {
                    camel.addRoutes(snippets.compile(withFeeds(block, folder)));
                } else {
                    others.add(block);
                }
            }
            camel.start();
            use(page);

            List<String> routes = camel.getRoutes().stream().map(Route::getId).toList();
            eventually(() -> assertThat(results.keySet())
                    .as("the routes that carried a message; use() has to bring one about for each")
                    .containsAll(routes));
            assertThat(failures).isEmpty();
            for (String block : others) {
                camel.addRoutes(snippets.compile(block));
            }
        }
    }

    /** Puts made-up feeds, and a time within their dates, in place of the reader's, and a direct call for a broker. */
    private static String withFeeds(String block, Path folder) throws IOException {
        Path feed =
                new MadeUpFeed().replace("stops.txt", "Brücke", "Market Square").writeFolder(folder.resolve("gtfs"));
        Path alerts = Files.write(
                folder.resolve("alerts.pb"),
                Protobuf.feed(
                        "header{version:2.0} entity{alert{for{stop_id:b} headline{in{text:'Lift out of order'}}}}"));
        Path network = Files.writeString(
                folder.resolve("network.yaml"),
                "{version: 1, buses: {bus1: 'sim:'}, signs: [{id: mill-1, bus: bus1, address: 3, tags: north, stop: b, lines: S1}], gtfs: s1}");
        new MadeUpFeed().replace("routes.txt", "r,7", "r,S1").writeFolder(folder.resolve("s1"));
        return block.replace("jms:", "direct:")
                .replace("network.yaml?", network + "?timetableAt=2025-06-02T08:00&")
                .replace("feed.zip?", feed + "?at=2025-06-02T08:00&")
                .replace("alerts.pb", alerts.toString());
    }

    /** Does what the page's routes wait for, and looks at the devices. */
    private void use(String page) {
        switch (page) {
            case "README.md" -> useTheReadme();
            case "docs/timetable.md" ->
                eventually(() -> {
                    assertThat(sign().shown().get(0)).matches("7 +Süd +\\d+ min");
                    assertThat(sign().shown().get(7)).isEqualTo("Lift out of order");
                });
            case "docs/delivery.md" -> {
                send("direct:departures", "S1 Airport");
                assertThat(sign().shown()).startsWith("S1 Airport");
                assertThat(sign().hostTimeout()).hasMinutes(5);
                send("direct:platform", "S2 Harbour");
                send("direct:emergency", "Please leave");
                eventually(() -> assertThat(sign().shown()).startsWith("Please leave"));
                send("direct:allClear", "anything");
                eventually(() -> assertThat(sign().shown()).startsWith("S2 Harbour"));
                useTheDeadlines();
                send("direct:state", "");
                send("direct:retire", "");
            }
            case "docs/queued-messages.md" -> {
                ProducerTemplate broker = camel.createProducerTemplate();
                List.of("S1 Airport", "the same message again")
                        .forEach(text -> broker.sendBodyAndHeader("direct:platform3", text, "JMSMessageID", "ID:1"));
                eventually(() -> assertThat(results)
                        .containsValue("{\"event\":\"completed\",\"id\":\"ID:1\",\"outcome\":\"ACKNOWLEDGED\"}"));
                assertThat(sign().shown()).startsWith("S1 Airport");
            }
            case "docs/gcu.md" -> {
                useThePages();
                send("direct:arrows", "→ Exit");
                send("direct:departures", "S1\tAirport\t07:05");
                assertThat(sign().shown().get(0)).matches("S1 +Airport +07:05");
                buses.simulation("bus1").device("gcu 5", SimulatedSign.class).report(new SignError(8, 0));
            }
            case "docs/signs.md" -> useTheNetwork();
            case "docs/gtd.md" -> useTheGate();
            case "docs/fitting.md" -> useTheFitting();
            case "docs/keypad.md" ->
                eventually(() -> {
                    SimulatedKeypad keypad = buses.simulation("desk").device("keypad", SimulatedKeypad.class);
                    keypad.press(12);
                    keypad.release(12);
                    assertThat(keypad.led(12)).hasToString("ON");
                });
            case "docs/meandr.md" -> {
                SimulatedWire hall = buses.simulation("hall");
                send("direct:temperature", 21.5);
                assertThat(hall.device("meandr 1", SimulatedDisplay.class).shown())
                        .contains("21.5");
                send("direct:dim", 3);
                hall.device("meandr 2", SimulatedDisplay.class).powerOff();
            }
            case "docs/messages.md" -> eventually(() -> assertThat(results).isNotEmpty());
            case "docs/serialbus.md" -> eventually(() -> assertThat(results).containsValue("01 04 02 00 2a"));
            default ->
                assertThat(camel.getRoutes())
                        .as("routes on a page that use() does not know")
                        .isEmpty();
        }
    }

    private void useTheReadme() {
        eventually(() -> assertThat(sign(1).shown().get(0)).matches("7 +Süd +08:10"));
        send("direct:platform2", "S2 Harbour");
        eventually(() -> assertThat(sign(2).shown()).startsWith("S2 Harbour"));
        send("direct:disruptions", "No trains");
        eventually(() -> assertThat(sign().shown()).startsWith("No trains"));
    }

    private void useTheNetwork() {
        send("direct:disruptions", "No trains");
        eventually(() -> assertThat(sign().shown()).startsWith("No trains"));
        send("direct:lift", "");
        send("direct:liftWorks", "");
        eventually(() -> assertThat(camel.createProducerTemplate()
                        .requestBodyAndHeader("direct:question", "", "CamelSignsAt", Instant.now(), String.class))
                .contains("\"text\":\"No trains\""));
    }

    private void useTheDeadlines() {
        long now = System.currentTimeMillis();
        ProducerTemplate broker = camel.createProducerTemplate();
        broker.sendBodyAndHeaders(
                "direct:announcements", "In time", Map.of("JMSTimestamp", now, "JMSExpiration", now + 60_000));
        eventually(() -> assertThat(sign(4).shown()).startsWith("In time"));
        broker.sendBodyAndHeaders(
                "direct:announcements", "Too old", Map.of("JMSTimestamp", now - 660_000, "JMSExpiration", 0L));
        eventually(() -> assertThat(sign(4).shown()).containsOnly(""));
    }

    private void useThePages() {
        send("direct:secondPage", "Page one");
        assertThat(sign(2).page(1)).startsWith("Page one");
        assertThat(sign(2).shownPage()).isEmpty();
        send("direct:takeTurns", "");
        send("gcu:bus1?address=2", "Page zero");
        assertThat(sign(2).sequence().orElseThrow().pages()).hasSize(2);
    }

    private void useTheFitting() {
        eventually(() -> assertThat(sign().shown().get(0)).matches("7 +Süd +\\d+ min"));
        send("direct:heading", "Notice");
        send("direct:notices", "The lift to platform 2 is out of order");
        assertThat(sign().page(0)).startsWith("Notice", "The lift to platform 2 is out of", "order");
        send("direct:languages", "Lift closed\fAufzug defekt");
        assertThat(sign().page(1)).startsWith("Aufzug defekt");
        send("direct:warnings", "Do not use the stairs to platform 2");
        assertThat(sign().shown()).startsWith("Do not use the stairs to", "platform 2");
    }

    private void useTheGate() {
        SimulatedTextDisplay display = buses.simulation("gate").device("gtd", SimulatedTextDisplay.class);
        send("direct:weight", "12480 kg");
        assertThat(display.fields()).anyMatch(field -> field.contains("12480 kg"));
        send("direct:trucks", "B-XY 12\tGravel\t12.5");
        assertThat(display.fields()).singleElement().asString().matches("B-XY 12 +Gravel +12.5");
        send("direct:hint", "Drive on");
        assertThat(display.fields()).containsExactly("Drive on");
        send("direct:alarm", "Stop");
        assertThat(display.grid()).startsWith("Stop");
        send("direct:open", "");
        eventually(() -> assertThat(display.relayPulses()).isOne());
    }

    private SimulatedSign sign() {
        return sign(3);
    }

    private SimulatedSign sign(int address) {
        return buses.simulation("bus1").device("gcu " + address, SimulatedSign.class);
    }

    private void send(String uri, Object body) {
        ProducerTemplate template = camel.createProducerTemplate();
        try {
            template.sendBody(uri, body);
        } finally {
            template.stop();
        }
    }

    private void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(60))
                .failFast(() -> assertThat(failures).isEmpty())
                .untilAsserted(assertion);
    }

    /** A Modbus RTU meter at address 1, whose first input register holds 42. */
    private static final class Meter extends SimulatedDevice {
        Meter() {
            super("meter");
        }

        @Override
        protected void onBytes(Bytes bytes) {
            if (bytes.equals(Bytes.hex("01 04 00 00 00 01 31 ca"))) {
                send(Bytes.hex("01 04 02 00 2a 38 ef"));
            }
        }

        @Override
        protected void onPowerUp() {}

        @Override
        protected List<String> draw() {
            return List.of("42");
        }
    }
}
