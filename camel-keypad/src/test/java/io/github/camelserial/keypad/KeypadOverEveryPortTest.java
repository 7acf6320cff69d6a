package io.github.camelserial.keypad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.EveryPortTestSupport;
import io.github.camelserial.keypad.protocol.Dim;
import io.github.camelserial.keypad.protocol.Led;
import io.github.camelserial.keypad.protocol.LedState;
import io.github.camelserial.keypad.protocol.ScanModules;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

class KeypadOverEveryPortTest extends EveryPortTestSupport {
    private static final String KEYPAD = "keypad:bus1?timeout=5s&pollInterval=0";

    private final SimulatedKeypad keypad = new SimulatedKeypad(16);

    @Override
    protected List<SimulatedKeypad> devices() {
        return List.of(keypad);
    }

    @Override
    protected String busOptions() {
        return "baudRate=115200";
    }

    @Test
    void sendsTheManualsLines() {
        assertThat(send(KEYPAD + "&key=1", "on\r\n")).isEqualTo("ACKNOWLEDGED");
        String answers = template.requestBody(KEYPAD + "&json=true", """
                [{"operation":"leds","states":"12010102"}, {"operation":"leds","states":["on","blink"]},
                 {"operation":"led","key":11,"state":"blink"}, {"operation":"led","key":1,"state":"off"},
                 {"operation":"dim","on":false}, {"operation":"version","module":2}]""", String.class);

        assertThat(answers).isEqualTo("[{\"module\":2,\"version\":\"1031\"}]");
        assertThat(written())
                .map(hex -> Bytes.hex(hex).toLatin1())
                .containsExactly(
                        "LON01\r\n",
                        "LA12010102" + "0".repeat(56) + "\r\n",
                        "LA12" + "0".repeat(62) + "\r\n",
                        "LBL11\r\n",
                        "LOF01\r\n",
                        "DIMM0\r\n",
                        "VERS02\r\n");
        assertThat(keypad.render().get(0)).isEqualTo("[ 1 off  ] [ 2 blink] [ 3 off  ] [ 4 off  ]");
        assertThat(keypad.isDimmed()).isFalse();
    }

    @Test
    void everyKeyLightsItsOwnLedAndASlowRouteLosesNone() throws Exception {
        CountDownLatch gate = new CountDownLatch(1);
        RouteBuilder.addRoutes(
                context,
                route -> route.from(KEYPAD + "&events=keyPressed")
                        .process(exchange -> gate.await())
                        .setBody()
                        .constant("on")
                        .to(KEYPAD));
        MockEndpoint events = consume(KEYPAD + "&events=keyPressed,keyReleased&json=true");
        send(KEYPAD, new ScanModules());
        for (int key = 1; key <= 64; key++) {
            keypad.press(key);
            keypad.release(key);
        }
        await().until(() -> events.getReceivedCounter() == 128);
        gate.countDown();

        await().atMost(Duration.ofMinutes(1)).until(() -> keypad.led(64) == LedState.ON);
        assertThat(IntStream.rangeClosed(1, 64).mapToObj(keypad::led)).containsOnly(LedState.ON);
        assertThat(events.getReceivedExchanges())
                .map(event -> event.getIn().getHeader(KeypadConstants.KEY, Integer.class))
                .isSorted();
        assertThat(bodies(events).get(20)).isEqualTo("{\"event\":\"keyPressed\",\"key\":11,\"module\":2}");
        assertThat(bodies(events).get(21))
                .asString()
                .startsWith("{\"event\":\"keyReleased\",\"key\":11,\"module\":2,\"held\":");
    }

    @Test
    void ledsReturnAfterThePortReopens() {
        assumeTrue(farEnd() != null, "sim: cannot be unplugged");
        send(KEYPAD, List.of(new Led(3, LedState.BLINK), new Dim(false)));
        farEnd().unplug();
        awaitPort(false);
        keypad.powerCycle();
        forgetWritten();
        farEnd().plugIn();

        await().atMost(Duration.ofMinutes(1)).until(() -> !keypad.isDimmed());
        assertThat(keypad.led(3)).isEqualTo(LedState.BLINK);
        assertThat(written()).map(hex -> Bytes.hex(hex).toLatin1()).noneMatch(line -> line.startsWith("LA"));
    }
}
