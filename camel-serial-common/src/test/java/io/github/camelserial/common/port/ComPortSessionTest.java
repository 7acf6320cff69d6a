package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.frame.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComPortSessionTest {
    private static final String CONFIRMED = "fffa2c6500002580fff0 fffa2c6608fff0 fffa2c6703fff0 fffa2c6801fff0";

    private final ComPortSession session = new ComPortSession(LineSettings.of(9600, "8E1"), null);

    private Bytes receive(String hex) {
        return Bytes.copyOf(session.receive(Bytes.hex(hex).toArray()));
    }

    private Bytes output() {
        return Bytes.copyOf(session.takeOutput());
    }

    @Test
    void offersThenSetsThenCarriesData() {
        assertThat(output()).isEqualTo(Bytes.hex("fffb00 fffb03 fffb2c fffd00 fffd03"));
        assertThat(receive("68 69 fffd00 fffb00 fffd2c")).as("a banner").isEqualTo(Bytes.EMPTY);
        assertThat(output())
                .isEqualTo(
                        Bytes.hex("fffa2c0501fff0 fffa2c0100002580fff0 fffa2c0208fff0 fffa2c0303fff0 fffa2c0401fff0"));
        assertThat(session.isReady()).isFalse();
        assertThat(session.awaited()).contains("did not confirm the line settings 9600 8E1");
        assertThat(receive(CONFIRMED + " 01 fffa2c6b30fff0 ffff")).isEqualTo(Bytes.of(1, 0xFF));
        assertThat(session.isReady()).isTrue();
    }

    @Test
    void answersRepeatedOffersOnce() {
        receive("fffd2c");
        output();
        receive("fffb01 fffd18 fffd2c fffb00 fffc03 fffb03 fffc01 ".repeat(1000));
        assertThat(output()).isEqualTo(Bytes.hex("fffe01 fffc18"));
    }

    @ParameterizedTest
    @CsvSource({
        "fffe2c, refuses RFC 2217",
        "fffc00, binary mode",
        "fffe00, binary mode",
        "fffd2c fffa2c6701fff0, refuses the line settings 9600 8E1 and keeps parity none",
        "fffd2c fffa2c6500004b00fff0, keeps baud rate 19200"
    })
    void namesARefusal(String answer, String message) {
        receive(answer + " " + CONFIRMED);
        assertThat(session.refusal()).contains(message);
        assertThat(session.isReady()).isFalse();
    }

    @Test
    void acceptsTheRateThatADivisorGives() {
        receive("fffd2c " + CONFIRMED.replace("2580", "258f"));
        assertThat(session.isReady()).isTrue();
    }

    @Test
    void ignoresAnswersThatAreTooShort() {
        receive("fffd2c fffafff0 fffa2cfff0 fffa2c6525fff0 " + CONFIRMED);
        assertThat(session.isReady()).isTrue();
    }
}
