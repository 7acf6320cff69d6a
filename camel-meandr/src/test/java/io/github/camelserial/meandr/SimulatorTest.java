package io.github.camelserial.meandr;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.meandr.protocol.Dialect;
import io.github.camelserial.meandr.protocol.Frame;
import io.github.camelserial.meandr.protocol.MeandrDissector;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SimulatorTest {
    private static Bytes answer(SimulatedDisplay display, Bytes request) {
        ByteWriter answer = new ByteWriter();
        display.connect(answer::bytes);
        request.toList().forEach(value -> display.receive(Bytes.of(value)));
        return answer.toBytes();
    }

    private static SimulatedDisplay display(int address) {
        SimulatedDisplay display = new SimulatedDisplay(address, 3, Dialect.EXAMPLES, "00031850");
        display.useClock(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
        return display;
    }

    @ParameterizedTest
    @MethodSource("io.github.camelserial.meandr.Example#all")
    void answersAsTheManualDoes(Example example) {
        SimulatedDisplay display = display(
                example.address().equals("all")
                        ? (example.number() == 13 ? 3 : 9)
                        : Integer.parseInt(example.address()));
        assertThat(answer(display, example.request())).isEqualTo(example.reply());
        if (example.number() >= 4 && example.number() <= 8) {
            assertThat(display.cell(example.number() == 8 ? 1 : 2, 1).text()).isEqualTo("056");
        }
    }

    @ParameterizedTest
    @MethodSource("io.github.camelserial.meandr.Example#all")
    void theDissectorNamesBothDirections(Example example) {
        MeandrDissector dissector = new MeandrDissector(Dialect.EXAMPLES);
        Dissector.Meaning request = dissector.explain(Frame.unchecked(example.request()), false);
        assertThat(request.fromHost()).isTrue();
        assertThat(example.json()).contains("\"operation\":\"" + request.name() + "\"");
        if (!example.reply().isEmpty()) {
            Dissector.Meaning reply = dissector.explain(Frame.unchecked(example.reply()), true);
            assertThat(reply.fromHost()).isFalse();
            assertThat(reply.name()).isEqualTo("answer");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 21 01 01, 1", "0, 77 01 01, 2", "7, 00 01 01, 5", "0, 00 00 01, 6"})
    void refusesWhatMakesNoSense(int from, String body, int status) {
        assertThat(answer(display(1), new Frame(1, from, Bytes.hex(body)).bytes())
                        .get(5))
                .isEqualTo(status);
    }

    @Test
    void refusesABadChecksum() {
        assertThat(answer(display(1), Bytes.hex("1b 01 00 03 00 01 02 de"))).hasToString("1b 00 01 04 00 03 01 02 d9");
    }

    @Test
    void spellsItsSerialNumberUntilItGetsAValue() {
        SimulatedDisplay display = display(9);
        answer(display, Bytes.hex("1b 09 00 03 4b 01 01 8b"));
        List<String> seen = new ArrayList<>();
        for (int second = 0; second < 10; second++) {
            display.useClock(Clock.fixed(Instant.ofEpochSecond(second), ZoneOffset.UTC));
            seen.add(display.shown());
        }
        assertThat(seen).containsExactly("_", "0", "0", "0", "3", "1", "8.", "5", "0.", "_");

        answer(display, new Frame(9, 0, Bytes.hex("21 01 01 35 b2")).bytes());
        assertThat(display.render()).containsExactly("     _   _  ", "     _| |_  ", "    |_ . _| ", "[2.5]");
    }
}
