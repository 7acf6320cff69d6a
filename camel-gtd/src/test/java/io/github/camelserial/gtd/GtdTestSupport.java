package io.github.camelserial.gtd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;

/** One display, and a clock for deadlines that stands still until a test moves it. */
abstract class GtdTestSupport extends DeviceTestSupport {
    static final String PLAIN = "gtd:bus1?timeout=200ms&guardTime=1ms&retries=2";
    static final String KEPT = PLAIN + "&layer=0";
    static final String COVER = PLAIN + "&layer=9";
    static final String GRID = "&mode=grid";
    static final String CLEAR = "\033=";

    final SimulatedTextDisplay display = new SimulatedTextDisplay();
    volatile Instant now = Instant.parse("2030-01-31T12:00:00Z");

    static String block(String line) {
        return "\002" + line + "\030\003";
    }

    /** The fields, and then each row that is not empty behind a bar. */
    static List<String> screen(SimulatedTextDisplay display) {
        return Stream.concat(
                        display.fields().stream(), display.grid().stream().map(row -> row.isEmpty() ? "" : "|" + row))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    @Override
    protected List<SimulatedTextDisplay> devices() {
        return List.of(display);
    }

    @Override
    protected String busOptions() {
        return "baudRate=230400";
    }

    @Override
    protected CamelContext createCamelContext() throws Exception {
        CamelContext camel = super.createCamelContext();
        SerialBusComponent.of(camel).useClock(() -> now);
        return camel;
    }

    void pass(int seconds) {
        now = now.plusSeconds(seconds);
        SerialBusComponent.of(context).bus("bus1").probeNow(device -> true);
    }

    void shows(String... lines) {
        await().untilAsserted(() -> assertThat(screen(display)).containsExactly(lines));
    }

    List<String> telegrams() {
        return written().stream().map(hex -> Bytes.hex(hex).toLatin1()).toList();
    }

    DeviceState state() {
        return template.requestBody(PLAIN, new ReadState(), DeviceState.class);
    }
}
