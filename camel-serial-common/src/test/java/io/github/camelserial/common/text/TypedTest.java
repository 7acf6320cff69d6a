package io.github.camelserial.common.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Durations;
import io.github.camelserial.common.port.PortSpec;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,5 | 1.5
            0,125 | 0.125
            1.500 | 1.5
            1234,567 | 1234.567
            5. | 5
            +1e2 | 100
            0x1F | 31
            1'234.5 | 1234.5
            1.234.567 | 1234567
            \uff11\uff12 | 12
            """)
    void readsNumbers(String typed, BigDecimal number) {
        assertThat(Typed.number("n", typed)).isEqualByComparingTo(number);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,500 | ambiguous
            1,2,3 | must be a number
            10³ | must be a number
            1 2 | must be a number
            NaN | must be a number
            1e999 | must be a number
            '' | must be a number
            """)
    void refusesWhatIsNoneOrTwo(String typed, String named) {
        assertThatThrownBy(() -> Typed.number("n", typed)).hasMessageContaining(named);
    }

    @Test
    void readsWhatTheJdkWritesInSeveralLanguages() {
        Random random = new Random(1);
        for (Locale locale : List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("sv"))) {
            NumberFormat format = NumberFormat.getInstance(locale);
            format.setMinimumFractionDigits(2);
            for (int i = 0; i < 300; i++) {
                BigDecimal number = BigDecimal.valueOf(random.nextInt() >> random.nextInt(31), 2);
                assertThat(Typed.number("n", format.format(number))).isEqualByComparingTo(number);
            }
        }
    }

    @Test
    void fieldsTimesAndPortOptionsFollowTheSameRules() {
        assertThat(Binder.value("on", "Yes", Boolean.class)).isTrue();
        assertThat(Binder.value("line", "3,0", Integer.class)).isEqualTo(3);
        assertThat(Durations.parse("time", "2,5\u00a0s")).hasMillis(2500);
        PortSpec port = PortSpec.parse("tcp://localhost:1?echo=on&settle=0,5s&baudRate=19 200");
        assertThat(List.of(port.echo(), port.settle().toMillis(), port.baudRate()))
                .containsExactly(true, 500L, 19_200);
        assertThatThrownBy(() -> PortSpec.parse("sim:?baudRate=9,600")).hasMessageContaining("ambiguous");
        assertThatThrownBy(() -> PortSpec.parse("sim:?baudRate=9.600")).hasMessageContaining("whole number");
    }
}
