package io.github.camelserial.common.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Default;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinderTest {
    enum Mode {
        SLOW_BLINK,
        ON
    }

    record Part(int page, @Default("1.5") double seconds) {}

    record Sample(
            int key,
            @Default("on") Mode mode,
            @Nullable List<Part> parts,
            @Nullable LocalDateTime time,
            @Nullable Duration pause,
            @Nullable Bytes data)
            implements Command {
        Sample {
            Check.range("key", key, 1, 64);
        }
    }

    @Test
    void readsWhatItWrites() {
        String fields = "\"key\":3,\"mode\":\"slowBlink\",\"parts\":[{\"page\":1,\"seconds\":2.5}],"
                + "\"time\":\"2026-12-20T14:35:00\",\"pause\":\"1500ms\",\"data\":\"01 ff\"}";
        assertThat(Json.write(bind("{" + fields))).isEqualTo("{\"operation\":\"sample\"," + fields);
    }

    @Test
    void fillsDefaultsAndTakesNumbersAsText() {
        assertThat(bind("{\"key\":\"7\",\"parts\":[{\"page\":0}],\"data\":[1,2]}"))
                .isEqualTo(new Sample(7, Mode.ON, List.of(new Part(0, 1.5)), null, null, Bytes.of(1, 2)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                   | the field key is missing
            {"kee":1}                            | unknown field 'kee' (did you mean key?)
            {"key":1.5}                          | key must be a whole number
            {"key":4294967297}                   | key must be a whole number
            {"key":1e999}                        | key must be a number
            {"key":65}                           | key must be 1 to 64, but is 65
            {"key":[1]}                          | key must be a single value
            {"key":1,"mode":"of"}                | known are slowBlink, on
            {"key":1,"parts":[{"page":"x"}]}     | parts[0].page must be a number
            {"key":1,"parts":[null]}             | parts[0] is null
            {"key":1,"parts":[3]}                | parts[0] must be an object
            {"key":1,"time":"2026-02-30T10:00"}  | time must be a date and time
            {"key":1,"pause":60}                 | pause must be a time with its unit
            {"key":1,"data":[256]}               | data must be 0 to 255
            {"key":1,"key":2}                    | Duplicate field 'key'
            {"key":1} x                          | not valid JSON at line 1
            """)
    void namesWhatIsWrong(String json, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> bind(json)).withMessageContaining(message);
    }

    @Test
    void refusesBodiesPastTheLimits() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Json.parse("[".repeat(17)))
                .withMessageContaining("depth");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Json.parse(" ".repeat(Json.MAX_LENGTH + 1)))
                .withMessageContaining("262144");
    }

    private static Sample bind(String json) {
        return Binder.bind(Sample.class, (Map<?, ?>) Json.parse(json));
    }
}
