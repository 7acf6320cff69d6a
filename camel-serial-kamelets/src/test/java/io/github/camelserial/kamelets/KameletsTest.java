package io.github.camelserial.kamelets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import io.github.camelserial.keypad.protocol.LedState;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import io.github.camelserial.timetable.testkit.FeedServer;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each Kamelet through camel-kamelet, from routes in YAML as a designer writes them. */
class KameletsTest {
    private final DefaultCamelContext camel = new DefaultCamelContext();
    private final SerialBusComponent buses = SerialBusComponent.of(camel);
    private final ProducerTemplate template = camel.createProducerTemplate();

    @TempDir
    Path folder;

    @BeforeEach
    void defineBus() {
        buses.addBus("bus1", "sim:");
    }

    @AfterEach
    void stop() {
        camel.stop();
    }

    @Test
    void aNetworkTakesANoticeAndReportsIt() throws Exception {
        Path file = Files.writeString(
                folder.resolve("network.yaml"),
                "{version: 1, buses: {bus1: 'sim:'}, signs: [{bus: bus1, address: 3, tags: north}]}");
        start(
                sink("in", "signs-sink", "file: '" + file + "', to: 'tag:north', validFor: 2h"),
                source("signs-source", "file: '" + file + "', events: noticeStarted"));

        template.sendBody("direct:in", "Lift closed");

        await().untilAsserted(() ->
                assertThat(device("gcu 3", SimulatedSign.class).shown()).startsWith("Lift closed"));
        await().untilAsserted(() -> assertThat(
                        camel.getEndpoint("mock:out", MockEndpoint.class).getReceivedExchanges())
                .singleElement()
                .extracting(event -> event.getIn().getBody(String.class))
                .asString()
                .startsWith("{\"event\":\"noticeStarted\",\"notice\":{\"id\":\"tag:north\""));
    }

    @Test
    void aSignIsCoveredUncoveredAndReported() throws Exception {
        start(
                sink("in", "gcu-sink", "bus: bus1, address: 3, columns: '0-23,28-150,154-191:right'"),
                sink("cover", "gcu-sink", "bus: bus1, address: 3, layer: 9"),
                source("gcu-source", "bus: bus1, address: '3,4', events: 'error,shown'"));
        SimulatedSign sign = device("gcu 3", SimulatedSign.class);

        template.sendBody("direct:in", "S1\tAirport\t12:05".getBytes(StandardCharsets.UTF_8));
        assertThat(sign.fields(0, 0)).hasSize(3);
        template.sendBody("direct:cover", "{{key}} ${body}");
        assertThat(sign.shown()).startsWith("{{key}} ${body}");
        template.sendBody("direct:cover", "");
        assertThat(sign.shown().get(0)).contains("Airport");

        device("gcu 4", SimulatedSign.class).report(new SignError(8, 0));
        assertThat(awaitBody("\"event\":\"error\",\"code\":8").getHeader("CamelGcuAddress"))
                .isEqualTo(4);
    }

    @Test
    void headersStandInForPropertiesThatAreLeftOutAndFailuresReachTheSender() throws Exception {
        start(sink("in", "gcu-sink", "bus: bus1"));
        template.sendBodyAndHeaders("direct:in", "Platform 5", Map.of("CamelGcuAddress", 5, "CamelGcuLine", 1));
        assertThat(device("gcu 5", SimulatedSign.class).shown()).startsWith("", "Platform 5");
        assertThatThrownBy(() -> template.sendBody("direct:in", "nowhere"))
                .hasCauseInstanceOf(InvalidMessageException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"See notices", "A & B + C", "Rail (bus) 100%", "Why? #1 a=b", "Zürich"})
    void aPropertyStaysText(String text) throws Exception {
        start(sink("in", "gcu-sink", "bus: bus1, address: 3, validFor: 100ms, fallbackText: 'RAW(" + text + ")'"));
        template.sendBody("direct:in", "soon over");
        await().untilAsserted(() ->
                assertThat(device("gcu 3", SimulatedSign.class).shown()).startsWith(text));
    }

    @Test
    void withoutAFallbackACoverIsWithdrawn() throws Exception {
        start(
                sink("in", "gcu-sink", "bus: bus1, address: 3"),
                sink("cover", "gcu-sink", "bus: bus1, address: 3, layer: 9, validFor: 100ms"));
        template.sendBody("direct:in", "below");
        template.sendBody("direct:cover", "soon over");
        await().untilAsserted(() ->
                assertThat(device("gcu 3", SimulatedSign.class).shown()).startsWith("below"));
    }

    @Test
    void aDisplayShowsANumber() throws Exception {
        start(sink("in", "meandr-sink", "bus: bus1, address: 1"), source("meandr-source", "bus: bus1, address: 1"));
        template.sendBody("direct:in", 12.5);
        assertThat(device("meandr 1", SimulatedDisplay.class).shown()).isEqualTo("12.5");
        awaitBody("{\"event\":\"online\"}");
    }

    @Test
    void aTextDisplayIsCoveredInColumns() throws Exception {
        start(
                sink("in", "gtd-sink", "bus: bus1"),
                sink("cover", "gtd-sink", "bus: bus1, layer: 9, columns: '1-2,4-6:right'"));
        template.sendBody("direct:in", "Gate 4");
        template.sendBody("direct:cover", "a\tb");
        assertThat(device("gtd", SimulatedTextDisplay.class).fields()).containsExactly("a    b");
        template.sendBody("direct:cover", "");
        assertThat(device("gtd", SimulatedTextDisplay.class).fields()).containsExactly("Gate 4");
    }

    @Test
    void aTextDisplayShowsFields() throws Exception {
        start(sink("in", "gtd-sink", "bus: bus1"), source("gtd-source", "bus: bus1"));
        template.sendBody("direct:in", "Gate 4");
        assertThat(device("gtd", SimulatedTextDisplay.class).fields()).startsWith("Gate 4");
        awaitBody("{\"event\":\"online\"}");
    }

    @Test
    void aKeypadLightsAndReportsKeys() throws Exception {
        start(sink("in", "keypad-sink", "bus: bus1, key: 2"), source("keypad-source", "bus: bus1"));
        SimulatedKeypad keypad = device("keypad", SimulatedKeypad.class);
        template.sendBody("direct:in", "blink");
        assertThat(keypad.led(2)).isEqualTo(LedState.BLINK);
        keypad.press(7);
        awaitBody("\"event\":\"keyPressed\",\"key\":7");
    }

    @Test
    void aRecorderPrintsAndMeasures() throws Exception {
        start(
                sink("in", "linax-sink", "bus: bus1, address: 1"),
                source("linax-source", "bus: bus1, address: 1, pollInterval: 100ms"));
        SimulatedRecorder recorder = device("linax 1", SimulatedRecorder.class);
        template.sendBody("direct:in", "Batch 7");
        await().until(() -> recorder.printed().toString().contains("Batch 7"));
        recorder.setValue("blue", 42.5);
        awaitBody("\"blue\":42.5");
    }

    @Test
    void departuresComeFromAUrlWithSecretsForAStopWithAnyName() throws Exception {
        Path zip = new MadeUpFeed()
                .replace("stops.txt", "Brücke", "Park & Ride + (Nord)")
                .writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8);
        try (FeedServer server = new FeedServer()) {
            server.serve(Files.readAllBytes(zip));
            start(source(
                    "timetable-source",
                    "source: '" + server.url()
                            + "', stop: 'RAW(Park & Ride + (Nord))', at: '2025-03-12T08:00', rows: 1," + " cache: '"
                            + folder + "', secretHeaders: 'RAW(X-Key: a+b&c)'"));
            awaitBody("7\tSüd\t08:10");
            assertThat(server.headers("X-Key")).containsOnly("a+b&c");
        }
    }

    @Test
    void theManualsRoutePutsDeparturesOnASign() throws Exception {
        start(Docs.codeBlocks("docs/installing.md", "yaml").get(0).replace("examples/", Docs.root() + "/examples/"));
        await().untilAsserted(() -> assertThat(
                        device("gcu 3", SimulatedSign.class).shown().toString())
                .contains("Old Harbour"));
    }

    private static String sink(String from, String kamelet, String properties) {
        return "- from: {uri: 'direct:%s', steps: [to: {uri: 'kamelet:%s', parameters: {%s}}]}\n"
                .formatted(from, kamelet, properties);
    }

    private static String source(String kamelet, String properties) {
        return "- from: {uri: 'kamelet:%s', parameters: {%s}, steps: [to: 'mock:out']}\n"
                .formatted(kamelet, properties);
    }

    private void start(String... routes) throws Exception {
        PluginHelper.getRoutesLoader(camel)
                .loadRoutes(ResourceHelper.fromString("routes.yaml", String.join("", routes)));
        camel.start();
    }

    private <D extends SimulatedDevice> D device(String name, Class<D> type) {
        return buses.simulation("bus1").device(name, type);
    }

    private Message awaitBody(String part) {
        MockEndpoint out = camel.getEndpoint("mock:out", MockEndpoint.class);
        return await().until(
                        () -> out.getReceivedExchanges().stream()
                                .map(Exchange::getIn)
                                .filter(message -> message.getBody() instanceof String body && body.contains(part))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }
}
