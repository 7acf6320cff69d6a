package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.endpoint.BusConsumer;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.message.Shown;
import io.github.camelserial.common.testkit.CapturedLog;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.ShowPages;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

/** Texts that wait in the background, and what is said of a sign meanwhile. */
class StateTest extends SignsTestSupport {
    @Override
    protected String busOptions() {
        return super.busOptions() + "&queueSize=4";
    }

    @Test
    void anAcceptedTextWaitsForItsSignHoweverFullTheQueue() {
        one.powerOff();
        for (int i = 0; i < 200; i++) {
            assertThat(send(ONE + "&waitFor=accepted&line=" + i % 8, "n" + i)).isEqualTo("PENDING");
        }
        String last = IntStream.range(192, 200).mapToObj(i -> "n" + i).collect(Collectors.joining("\n"));
        assertThat(state(ONE)).isEqualTo(new DeviceState(false, last, 0, false, List.of()));

        one.powerOn();

        awaitShown(one, last);
    }

    @Test
    void anAcceptedTextKeepsItsPlaceAmongCommands() {
        send(ONE + "&waitFor=accepted", "first");
        send(ONE, new InsertLine(0, 0));
        send(ONE + "&waitFor=accepted&line=0", "second");

        awaitShown(one, "second\nfirst");
    }

    @Test
    void anAcceptedTextThatTurnsOutTooTallIsGivenUpWithAWarning() {
        try (CapturedLog log = new CapturedLog()) {
            assertThat(send(ONE + "&waitFor=accepted&line=20", "far down")).isEqualTo("PENDING");

            await().untilAsserted(() ->
                    assertThat(log.warnings()).singleElement().asString().contains("gcu 1", "8 lines"));
        }
    }

    @Test
    void readStateIsAnsweredFromMemoryInEveryForm() {
        send(ONE + "&columns=0-23,28-150", "S1\tHarbour\n\nS2\tZoo");
        send(ONE + "&page=1&layer=2&line=1&show=false", "note");
        send(ONE + "&page=2&layer=7&show=false", "unseen");
        send(ONE, rotation(0, 1));
        DeviceState expected = new DeviceState(true, "S1\tHarbour\n\nS2\tZoo\f\nnote", 2, true, List.of());

        assertThat(state(ONE)).isEqualTo(expected);
        assertThat(template.requestBody(ONE, new ReadState())).isEqualTo(expected);
        wire().unplug();
        await().untilAsserted(
                        () -> assertThat(template.requestBody(ONE + "&json=true", "{\"operation\":\"readState\"}"))
                                .isEqualTo(
                                        "{\"online\":false,\"text\":\"S1\\tHarbour\\n\\nS2\\tZoo\\f\\nnote\",\"layer\":2,\"confirmed\":false}"));
        assertThat(failure(ONE, List.of(new KeepAlive(), new ReadState()))).hasMessageContaining("part of a list");
    }

    @Test
    void shownComesOnChangeAndOnlyWhereItIsNamed() throws Exception {
        send(ONE, "train");
        MockEndpoint usual = consume(ONE);
        MockEndpoint shown = consume(ONE + "&events=shown&refreshInterval=20ms");
        await().until(() -> bodies(shown).contains(new Shown(true, "train", 0, true)));
        List<GcuCommand> seen = watch(one);
        await().until(() -> Collections.frequency(seen, ShowPages.only(0)) >= 2);
        send(ONE, "train");
        assertThat(bodies(shown)).as("after refreshes").hasSize(1);

        send(ONE + "&layer=9&validFor=1m", "EVACUATE");
        await().until(() -> bodies(shown).contains(new Shown(true, "EVACUATE", 9, true)));
        one.powerOff();
        await().until(() -> bodies(shown).contains(new Shown(false, "EVACUATE", 9, false)));
        pass(Duration.ofMinutes(1));
        await().until(() -> bodies(shown).contains(new Shown(false, "train", 0, false)));

        assertThat(bodies(usual)).isNotEmpty().noneMatch(Shown.class::isInstance);
    }

    @Test
    void aTextOfManyTelegramsIsShownAtItsFirstAndConfirmedAtItsLast() throws Exception {
        send(ONE, "train");
        MockEndpoint shown = consume(ONE + "&events=shown");
        await().until(() -> bodies(shown).contains(new Shown(true, "train", 0, true)));
        String rows = "a\nb\nc\nd\ne";

        send(ONE, rows);

        await().untilAsserted(() ->
                assertThat(bodies(shown)).endsWith(new Shown(true, rows, 0, false), new Shown(true, rows, 0, true)));
    }

    @Test
    void anImmediateProcessorHasItsEventsOnTheThreadOfTheBus() throws Exception {
        Map<Object, String> threads = new ConcurrentHashMap<>();
        BusConsumer.Immediate note = event ->
                threads.put(event.getIn().getBody(), Thread.currentThread().getName());
        context.addService(context.getEndpoint(ONE + "&events=shown").createConsumer(note));

        send(ONE, "train");

        await().untilAsserted(() ->
                assertThat(threads.get(new Shown(true, "train", 0, true))).contains("serialbus-bus1"));
    }

    @Test
    void aOneWaySignIsNeverConfirmed() throws Exception {
        MockEndpoint shown = consume(ONE_WAY + "&events=shown");

        send(ONE_WAY, "train");

        await().untilAsserted(() -> assertThat(bodies(shown)).endsWith(new Shown(false, "train", 0, false)));
    }
}
