package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedInputTest {

    private static final String SENT = "{\"outcome\":\"ACKNOWLEDGED\"}";

    @TempDir
    Path folder;

    private static List<String> send(String input) {
        return Run.of(input, "send", "gtd:b", "--lines", "--bus", "b=sim:?baudRate=115200")
                .lines();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\n  \"operation\": \"fields\",\n  \"lines\": [\n    \"Gate 1\",\n    \"closed\"\n  ]\n}",
                "{\n\"operation\": \"fields\",\n\"lines\": [\n\"a ] b\",\n\"closed\"\n]\n}",
                "{\"operation\":\"fields\",\"lines\":[\r\n\t\"Gate 1\"\r\n\t\"closed\"\r\n]}",
                "[\n{\"operation\":\"clear\"},\n{\"operation\":\"relay\"}\n]"
            })
    void noFragmentOfAValueOverSeveralLinesIsSent(String value) {
        List<String> answers = send(value + "\n\"next\"\n");

        assertThat(answers).hasSize((int) value.lines().count() + 1).endsWith(SENT);
        assertThat(answers.subList(0, answers.size() - 1)).allMatch(answer -> answer.startsWith("{\"error\""));
        assertThat(String.join("", answers)).contains("began on line 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"operation\":", "{bad", "{\"lines\":[\"a\"", "\"open"})
    void aBadLineIsNamedByItsNumberAndCostsNoOther(String bad) {
        List<String> answers = send("\n".repeat(39) + bad + "\n\"next\"\n  \"indented\"\n");

        assertThat(answers.get(0)).contains("not valid JSON at line 40");
        assertThat(answers.subList(1, 3)).containsOnly(SENT);
    }

    @ParameterizedTest
    @CsvSource({"'', none", "hello, a single value"})
    void aStepWithoutItsFieldsIsNamedWithItsLine(String value, String named) throws IOException {
        Path routes = Files.writeString(
                folder.resolve("routes.yaml"),
                "- from:\n    uri: direct:a\n    steps:\n      - log: fine\n      - setBody: " + value
                        + "\n      - to: log:a\n");

        Run run = Run.of("", "run", routes.toString(), "--seconds=0");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).contains("line 5: setBody needs fields", named);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gtd:b?", "gcu:b?address=1&"})
    void setClockTakesTheHostsTimeUnlessItIsGivenOne(String uri) {
        for (String time : List.of("", "2031-02-03T04:05:06")) {
            Path capture = folder.resolve("capture" + time.length());
            LocalDateTime before = LocalDateTime.now().withNano(0);
            Run.of(time, "send", uri + "operation=setClock", "--bus", "b=sim:?capture=" + capture);

            String decoded = Run.of("", "decode", uri.substring(0, 3), capture.toString())
                    .out
                    .toString();
            LocalDateTime sent =
                    LocalDateTime.parse(decoded.replaceFirst("(?s).*setClock\",\"time\":\"([^\"]*).*", "$1"));
            if (time.isEmpty()) {
                assertThat(sent).isBetween(before, LocalDateTime.now());
            } else {
                assertThat(sent).isEqualTo(time);
            }
        }
    }
}
