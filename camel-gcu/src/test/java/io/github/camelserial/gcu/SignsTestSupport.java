package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.ReadDefectiveLines;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.BeforeEach;

/** Signs 1 and 2, and sign 9 that no endpoint names, all with a broadcast address. Deadlines count by the test's clock. */
abstract class SignsTestSupport extends DeviceTestSupport {
    static final String QUICK = "&timeout=40ms&guardTime=0&pollInterval=20ms";
    static final String ONE = "gcu:bus1?address=1" + QUICK;
    static final String TWO = "gcu:bus1?address=2" + QUICK;
    static final String ALL = "gcu:bus1?address=all&broadcastAddress=127";
    static final String ONE_WAY = "gcu:bus1?address=5&acknowledge=false";

    final SimulatedSign one = sign(1, 8, true);
    final SimulatedSign two = sign(2, 8, true);
    final SimulatedSign oneWay = sign(5, 12, false);
    final SimulatedSign unnamed = sign(9, 8, true);
    volatile Instant now = Instant.parse("2030-01-31T12:00:00Z");

    static SimulatedSign sign(int address, int lines, boolean answers) {
        return new SimulatedSign(address, lines, 192, new Mis1SignLink(127, answers));
    }

    @Override
    protected List<SimulatedSign> devices() {
        return List.of(one, two, oneWay, unnamed);
    }

    @Override
    protected String busOptions() {
        return "baudRate=921600";
    }

    @BeforeEach
    void useOwnClock() {
        SerialBusComponent.of(context).useClock(() -> now);
    }

    final void pass(Duration time) {
        now = now.plus(time);
        SerialBusComponent.of(context).bus("bus1").probeNow(device -> true);
    }

    static String shown(SimulatedSign sign) {
        return String.join("\n", sign.shown()).stripTrailing();
    }

    static void awaitShown(SimulatedSign sign, String text) {
        await().pollInterval(Duration.ofMillis(5))
                .untilAsserted(() -> assertThat(shown(sign)).isEqualTo(text));
    }

    /** What the sign carries out from now on, but for the question about defective lines, which comes in idle time. */
    static List<GcuCommand> watch(SimulatedSign sign) {
        List<GcuCommand> seen = new CopyOnWriteArrayList<>();
        sign.observe(command -> {
            if (!(command instanceof ReadDefectiveLines)) {
                seen.add(command);
            }
        });
        return seen;
    }

    static ShowPages rotation(int... pages) {
        return new ShowPages(IntStream.of(pages)
                .mapToObj(page -> new ShowPages.Step(page, 100))
                .toList());
    }

    final Exchange exchange(String uri, Object body, String header, Object value) {
        return template.send(uri, exchange -> {
            exchange.getIn().setBody(body);
            exchange.getIn().setHeader(header, value);
        });
    }

    final DeviceState state(String uri) {
        return template.requestBody(uri + "&operation=readState", null, DeviceState.class);
    }

    final void awaitConfirmed(String uri) {
        await().pollInterval(Duration.ofMillis(5)).until(() -> state(uri).confirmed());
    }
}
