package io.github.camelserial.keypad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.keypad.protocol.Dim;
import io.github.camelserial.keypad.protocol.KeyPressed;
import io.github.camelserial.keypad.protocol.LedPattern;
import io.github.camelserial.keypad.protocol.LedState;
import io.github.camelserial.keypad.protocol.Leds;
import io.github.camelserial.keypad.protocol.Modules;
import io.github.camelserial.keypad.protocol.ScanModules;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

class FaultsTest extends DeviceTestSupport {
    private static final String KEYPAD = "keypad:bus1?timeout=1s&ackWindow=1s&pollInterval=0";

    private final SimulatedKeypad keypad = new SimulatedKeypad(3);

    @Override
    protected List<SimulatedKeypad> devices() {
        return List.of(keypad);
    }

    @Override
    protected PortKind portKind() {
        return PortKind.TCP;
    }

    @Test
    void keysBetweenACommandAndItsAnswerArriveByteByByte() throws Exception {
        MockEndpoint events = consume(KEYPAD + "&events=keyPressed");
        keypad.connect(answer -> Bytes.ascii("P05\r\n")
                .concat(answer)
                .toList()
                .forEach(value -> farEnd().send(Bytes.of(value).toArray())));

        assertThat(template.requestBody(KEYPAD, new ScanModules())).isEqualTo(new Modules(List.of(0, 1, 2)));
        await().untilAsserted(() -> assertThat(bodies(events)).hasSize(3).containsOnly(new KeyPressed(5, 1)));
    }

    @Test
    void theAcksOfOneCommandDoNotAnswerTheNext() {
        AtomicInteger answers = new AtomicInteger();
        keypad.connect(answer -> {
            int number = answers.incrementAndGet();
            if (number <= 3) {
                CompletableFuture.delayedExecutor(30L * number, TimeUnit.MILLISECONDS)
                        .execute(() -> farEnd().send(answer.toArray()));
            }
        });
        assertThat(failure(KEYPAD + "&retries=0", List.of(new Dim(true), new Dim(false))))
                .isInstanceOf(DeviceTimeoutException.class)
                .hasMessageContaining("2 of 2");
    }

    @Test
    void aMissingModuleIsNamedAndGetsItsLedsWhenItReturns() {
        send(KEYPAD, new Leds(new LedPattern("000012")));
        keypad.unplug(1);
        assertThat(failure(KEYPAD + "&key=7&retries=0", "on"))
                .hasMessageContaining("module 1 does not answer; the chain has [0, 2]");
        assertThat(send(KEYPAD + "&key=1", "on")).isEqualTo("ACKNOWLEDGED");

        keypad.plugIn(1);
        keypad.press(8);
        await().untilAsserted(() -> assertThat(Stream.of(1, 5, 6, 7).map(keypad::led))
                .containsExactly(LedState.ON, LedState.ON, LedState.BLINK, LedState.ON));
    }

    @Test
    void ledsReturnAfterSilence() throws Exception {
        send(KEYPAD + "&key=2", "blink");
        MockEndpoint offline = consume("keypad:bus1?pollInterval=50ms&events=offline");
        keypad.powerOff();
        await().atMost(Duration.ofMinutes(1)).until(() -> offline.getReceivedCounter() > 0);
        keypad.powerOn();
        await().atMost(Duration.ofMinutes(1)).until(() -> keypad.led(2) == LedState.BLINK);
    }

    @Test
    void badInputIsRefusedBeforeAnythingIsSent() {
        assertThat(failure(KEYPAD, "on")).hasMessageContaining(KeypadConstants.KEY);
        assertThat(failure(KEYPAD + "&key=1", "on\r\nDIMM0")).isInstanceOf(InvalidMessageException.class);
        assertThat(failure(KEYPAD, Map.of("operation", "led", "key", 65, "state", "on")))
                .hasMessageContaining("65");
        assertThat(failure(KEYPAD + "&operation=leds", "013")).hasMessageContaining("digits");
        assertThat(failure(KEYPAD + "&operation=version", "16")).hasMessageContaining("module");
        assertThatThrownBy(() -> context.getEndpoint("keypad:bus1?key=0")).hasMessageContaining("key must");
        assertThat(written()).isEmpty();
    }

    @Test
    void halfAMessageDoesNotJoinAnotherAcrossAReopenedPort() throws Exception {
        MockEndpoint events = consume(KEYPAD + "&events=keyPressed");
        send(KEYPAD, new ScanModules());
        farEnd().send(Bytes.ascii("P03\r\nP1").toArray());
        await().until(() -> events.getReceivedCounter() == 1);
        farEnd().unplug();
        awaitPort(false);
        farEnd().plugIn();
        awaitPort(true);
        await().until(() -> farEnd().connections() == 1);

        farEnd().send(Bytes.ascii("2\r\nP04\r\n").toArray());

        await().untilAsserted(
                        () -> assertThat(bodies(events)).containsExactly(new KeyPressed(3, 0), new KeyPressed(4, 0)));
    }
}
