package io.github.camelserial.linax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.linax.protocol.Parameter;
import io.github.camelserial.linax.protocol.Parameters;
import io.github.camelserial.linax.protocol.Write;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedValuesTest extends BareRecorderTestSupport {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            blue.limit1 | 1,5 | 1.5
            blue.limit1 | .5 | 0.5
            blue.limit1 | −12.5 | -12.5
            blue.limit1 | 1 500,5 | 1500.5
            system.slowFeed | True | true
            system.slowFeed | 0 | false
            system.feed1 | 2,50 MM/H | 2.5 mm/h
            system.feed1 | false | off
            system.scalingDistance | 100mm | 100 mm
            blue.unit | m³/h | m3/h
            blue.unit | ℃ | °C
            blue.unit | l/s | l/sec
            blue.inputType | 4–20 mA | 4...20 mA
            blue.inputType | +/-75 mV | ±10 V or ±75 mV
            blue.inputType | pt 100 −50…150 | Pt100 -50...150
            blue.leadResistance | 10 Ω | 10 ohm
            blue.leadResistance | 20 \u2126 | 20 ohm
            texts.text1 | 20\u00a0℃ | 20 °C
            syncTimes.values | 7:05 | 07:05
            """)
    void aValueIsReadAsPeopleTypeIt(String parameter, String typed, String value) {
        assertThat(new Write(parameter, typed).value()).hasToString(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            blue.limit1 | 1,500 | write 1.500 or 1500
            blue.unit | mW | m is milli and M is mega
            texts.text1 | Straße | the character 'ß' (U+00DF)
            blue.filterTime | 2,5 s | must be a whole number
            blue.filterTime | 1 min | takes 0 to 60 s
            system.baudRate | 9.600 | takes '600'
            """)
    void whatCannotBeReadIsNamed(String parameter, String typed, String named) {
        assertThatThrownBy(() -> new Write(parameter, typed)).hasMessageContainingAll(parameter, named);
    }

    @Test
    void aLookAlikeIsPrintedAsTheRecordersOwnCharacter() {
        send(FIVE + "&unmappable=fail", "20 ℃");
        assertThat(written().get(0)).contains("32 30 20 81 43 20");
    }

    @Test
    void anUnknownCardIsCoded255() {
        Parameter card = Parameters.named("status.cardType");
        assertThat(card.encode("unknown")).isEqualTo(Bytes.of(255));
        assertThat(List.of(card.decode(Bytes.of(255)), card.decode(Bytes.of(2))))
                .containsExactly("unknown", "code 2");
    }
}
