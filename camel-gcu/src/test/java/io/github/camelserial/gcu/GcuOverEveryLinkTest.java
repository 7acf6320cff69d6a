package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.CurrentText;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.Inputs;
import io.github.camelserial.gcu.protocol.InputsChanged;
import io.github.camelserial.gcu.protocol.ReadInputs;
import io.github.camelserial.gcu.protocol.ReadText;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every link must carry, over every kind of port. */
@ParameterizedClass(name = "{0} over {1}")
@MethodSource("linksAndPorts")
class GcuOverEveryLinkTest extends DeviceTestSupport {
    private final String link;
    private final PortKind port;
    private final SimulatedSign sign;
    private final String uri;

    GcuOverEveryLinkTest(String link, PortKind port) {
        this.link = link;
        this.port = port;
        sign = new SimulatedSign(3, 8, 1500, Links.simulate(Links.of(link), 127, true));
        uri = "gcu:bus1?address=3&timeout=5s&link=" + link;
    }

    static Stream<Arguments> linksAndPorts() {
        return Stream.of("mis1", "din-a", "din-c", "din-d")
                .flatMap(link -> Stream.of(PortKind.values()).map(port -> arguments(link, port)));
    }

    @Override
    protected PortKind portKind() {
        return port;
    }

    @Override
    protected List<SimulatedSign> devices() {
        return List.of(sign);
    }

    @Override
    protected String busOptions() {
        return "baudRate=115200";
    }

    @Test
    void showsAPageInColumns() {
        String outcome =
                send(uri + "&columns=0-23,28-150,154-191:right", "S1\tMünchen Hbf\t12:05\r\nRE7\tPlzeň – Cheb\t9:41\n");

        assertThat(outcome).isEqualTo(link.equals("din-a") ? "SENT" : "ACKNOWLEDGED");
        await().untilAsserted(() -> assertThat(sign.shown())
                .startsWith("S1   München Hbf           12:05", "RE7  Plzen - Cheb           9:41", ""));
    }

    @Test
    void theLongestTelegramGoesThereAndBack() {
        Field longest = new Field(1, 2, 0, 1499, Align.LEFT, RichText.of("Zü½0".repeat(61)));
        send(uri, longest);

        assertThat(longest.payload().length()).isEqualTo(253);
        assertThat(template.requestBody(uri, new ReadText(1, 2, 0, 255))).isEqualTo(CurrentText.of(longest));
    }

    @Test
    void aQueryGetsItsAnswerAndTheReportAheadOfItIsKept() throws Exception {
        MockEndpoint events = consume(uri + "&pollInterval=0&events=inputsChanged");
        template.requestBody(uri + "&pollInterval=0", new ReadInputs());
        sign.setInputs(5);

        assertThat(template.requestBody(uri + "&pollInterval=0", new ReadInputs()))
                .isEqualTo(new Inputs(0, 5));
        await().untilAsserted(() -> assertThat(bodies(events)).containsExactly(new InputsChanged(0, 0, 5)));
    }

    @Test
    void reportsArriveInOrderWhileTheHostIsSending() throws Exception {
        MockEndpoint events = consume(uri + "&pollInterval=20ms&events=error");
        template.requestBody(uri, new ReadInputs());
        List<SignError> reports =
                IntStream.range(0, 10).mapToObj(code -> new SignError(code, 0)).toList();
        for (SignError report : reports) {
            sign.report(report);
            send(uri, new SetOutputs(report.code()));
        }

        await().untilAsserted(() -> assertThat(bodies(events)).isEqualTo(reports));
        await().until(() -> sign.outputs() == 9);
    }
}
