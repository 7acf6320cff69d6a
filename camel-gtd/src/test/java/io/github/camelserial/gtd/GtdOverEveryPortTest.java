package io.github.camelserial.gtd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.EveryPortTestSupport;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import java.util.List;
import org.junit.jupiter.api.Test;

class GtdOverEveryPortTest extends EveryPortTestSupport {
    private static final String GTD = "gtd:bus1?timeout=5s";

    private final SimulatedTextDisplay display = new SimulatedTextDisplay();

    @Override
    protected List<SimulatedTextDisplay> devices() {
        return List.of(display);
    }

    @Override
    protected String busOptions() {
        return "baudRate=115200";
    }

    @Test
    void sendsTheManualsExampleEachTime() {
        assertThat(send(GTD, "Hallo")).isEqualTo("ACKNOWLEDGED");
        assertThat(send(GTD, "Hallo\r\n")).isEqualTo("ACKNOWLEDGED");
        assertThat(written()).map(Bytes::hex).hasSize(2).containsOnly(Bytes.hex("02 48 61 6c 6c 6f 18 03"));
        assertThat(display.fields()).containsExactly("Hallo");
    }

    @Test
    void aFullLineHasNoEndMark() {
        send(GTD, "x".repeat(40) + "\n\nř");
        assertThat(written()).map(Bytes::hex).containsExactly(Bytes.hex("02" + "78".repeat(40) + "1f 18 1f 72 18 03"));
    }

    @Test
    void sendsEveryCommand() {
        assertThat(send(GTD + "&json=true", """
                [{"operation":"clear"}, {"operation":"moveCursor","row":16,"column":40}, {"operation":"newLine"},
                 {"operation":"write","text":"A"}, {"operation":"relay"}, {"operation":"clearAfter","seconds":60},
                 {"operation":"fields","lines":["B"]}, {"operation":"setClock","time":"2026-12-20T14:35:02"}]""")).isEqualTo("SENT");

        assertThat(written())
                .map(hex -> Bytes.hex(hex).toLatin1())
                .containsExactly(
                        "\033=", "\033Y/G", "\r", "A", "\033R", "\033Tl", "\002B\030\003", "\021201226143502\003");
        assertThat(display.grid()).startsWith("A", "");
        assertThat(display.relayPulses()).isOne();
        assertThat(display.time().toLocalDate()).isEqualTo("2026-12-20");
    }

    @Test
    void aGridTextReplacesTheLast() {
        assertThat(send(GTD + "&mode=grid", ("x".repeat(40) + "\n").repeat(16))).isEqualTo("SENT");
        await().untilAsserted(() -> assertThat(display.grid()).containsOnly("x".repeat(40)));
        send(GTD + "&mode=grid", "\n Gate 4");
        await().untilAsserted(() ->
                assertThat(display.grid()).startsWith("", " Gate 4", "").endsWith(""));
    }
}
