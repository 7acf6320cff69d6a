package io.github.camelserial.gtd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.gtd.protocol.GtdDissector;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SimulatedTextDisplayTest {
    private final SimulatedTextDisplay display = new SimulatedTextDisplay();

    @Test
    void readsTheSameWhereverTheStreamIsCut() {
        Bytes stream = Bytes.ascii("\002lost\002a\030\037b\003\033Y!\"xy\rz\021310226000000\003\021010226000000\003");
        for (int cut = 0; cut < stream.length(); cut++) {
            List<Bytes> answers = new ArrayList<>();
            display.powerCycle();
            display.connect(answers::add);
            display.receive(stream.slice(0, cut));
            display.receive(stream.slice(cut));
            assertThat(display.fields()).containsExactly("a", "b");
            assertThat(display.grid()).startsWith("", "  xy", "z");
            assertThat(answers).containsExactly(Bytes.of(6), Bytes.of(6));
        }
    }

    @Test
    void timersClearTheTextAndDropTheRelay() {
        at(0);
        display.receive(Bytes.ascii("a\033R\033T5"));
        assertThat(display.relay()).isTrue();
        at(4);
        assertThat(display.relay()).isFalse();
        assertThat(display.timer()).hasSeconds(1);
        at(5);
        assertThat(display.grid()).containsOnly("");

        display.setDataTimer(Duration.ofSeconds(3));
        display.receive(Bytes.ascii("b"));
        assertThat(display.grid()).startsWith("b");
        at(8);
        assertThat(display.grid()).containsOnly("");
    }

    @Test
    void theRelayHoldsForItsTime() {
        display.setRelayTime(Duration.ofSeconds(5));
        at(0);
        display.receive(Bytes.ascii("\033R"));
        at(4);
        assertThat(display.relay()).isTrue();
        at(5);
        assertThat(display.relay()).isFalse();
    }

    @Test
    void theDissectorNamesBothDirections() {
        GtdDissector dissector = new GtdDissector(CharacterSet.of(StandardCharsets.US_ASCII));
        FrameBuffer frames = new FrameBuffer();
        frames.add(Bytes.ascii("\002a\030\003\006\033R"));
        assertThat(Stream.generate(() -> frames.next(dissector.framing(true)))
                        .limit(3)
                        .map(Dissector.Meaning::name))
                .containsExactly("fields", "ack", "relay");
    }

    private void at(int second) {
        display.useClock(Clock.fixed(Instant.ofEpochSecond(second), ZoneOffset.UTC));
    }
}
