package io.github.camelserial.gtd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.gtd.protocol.GtdCommand;
import io.github.camelserial.gtd.protocol.NewLine;
import io.github.camelserial.gtd.protocol.Relay;
import io.github.camelserial.gtd.protocol.Write;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import java.util.List;
import java.util.Map;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;

class FaultsTest extends DeviceTestSupport {
    private static final String GTD = "gtd:bus1?timeout=5s";

    private final SimulatedTextDisplay display = new SimulatedTextDisplay();

    @Override
    protected List<SimulatedTextDisplay> devices() {
        return List.of(display);
    }

    @Test
    void controlCharactersStayText() {
        send(GTD + "&mode=grid", "a\033Rb");
        send(GTD, new Write("\033R\r\021", 2, 1));
        send(GTD, "a\003\033R\037b");
        assertThat(display.grid()).startsWith("a Rb", " R");
        assertThat(display.fields()).containsExactly("a  R b");
        assertThat(display.relayPulses()).isZero();
    }

    @Test
    void limitsHoldBeforeAnythingIsSent() {
        for (String text :
                List.of("x\n".repeat(12), "x".repeat(41), "x".repeat(39) + "€", ("x".repeat(32) + "\n").repeat(8))) {
            assertThat(failure(GTD, text))
                    .isInstanceOf(InvalidMessageException.class)
                    .hasMessageContaining("mode=grid");
        }
        assertThat(failure(GTD + "&mode=grid", "x\n".repeat(17))).hasMessageContaining("16 rows");
        assertThat(failure(GTD + "&mode=grid", "x\n" + "x".repeat(41))).hasMessageContaining("row 2");
        assertThat(failure(GTD + "&operation=clearAfter", "61")).hasMessageContaining("seconds");
        assertThat(failure(GTD, List.of(new Relay(), Map.of("operation", "moveCursor", "row", 0, "column", 1))))
                .hasMessageContaining("row");
        assertThatThrownBy(() -> context.getEndpoint("gtd:bus1?charset=UTF-8")).hasMessageContaining("single-byte");
        assertThatThrownBy(() -> context.getEndpoint("gtd:bus1?charset=none")).hasMessageContaining("unknown");
        assertThat(written()).isEmpty();
    }

    @Test
    void theCharsetIsAnOption() {
        send(GTD + "&charset=IBM437", "ü");
        assertThat(written()).map(Bytes::hex).containsExactly(Bytes.hex("02 81 18 03"));
    }

    @Test
    void presenceFollowsTheAnswers() throws Exception {
        MockEndpoint events = consume("gtd:bus1");
        display.powerOff();
        assertThat(failure("gtd:bus1?timeout=50ms", "a")).isInstanceOf(DeviceTimeoutException.class);
        assertThat(written()).hasSize(3);
        display.powerOn();
        await().until(() -> exchange(GTD, "b").getException() == null);
        await().untilAsserted(() ->
                assertThat(bodies(events)).hasExactlyElementsOfTypes(Presence.Offline.class, Presence.Online.class));
    }

    @Test
    void whatWouldActTwiceIsNotRepeatable() {
        assertThat(List.<GtdCommand>of(new Relay(), new NewLine(), new Write("a")))
                .noneMatch(GtdCommand::repeatable);
        assertThat(new Write("a", 1, 1).repeatable()).isTrue();
    }
}
