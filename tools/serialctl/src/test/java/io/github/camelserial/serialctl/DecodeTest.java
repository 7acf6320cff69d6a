package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.testkit.Docs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecodeTest {
    @TempDir
    Path folder;

    @Test
    void theManualsExampleIsWhatItPrints() throws IOException {
        Run run = Run.of("", "decode gcu 04 81 02 31 00 03 b4 06".split(" "));

        assertThat(Docs.codeBlocks("docs/serialctl.md", "json")).contains(String.join("\n", run.lines()) + "\n");
    }

    @Test
    void accountsForEveryByte() {
        Run run = Run.of("ff 00 # idle\n0481023100 03B5\n04 81 02 99 00 03 9c\n04 81 02 31", "decode", "gcu");

        assertThat(run.lines())
                .containsExactly(
                        "{\"error\":\"noise\",\"bytes\":\"ff 00\"}",
                        "{\"error\":\"bad checksum\",\"bytes\":\"04 81 02 31 00 03 b5\"}",
                        "{\"error\":\"unknown telegram code 99\",\"bytes\":\"04 81 02 99 00 03 9c\"}",
                        "{\"error\":\"incomplete\",\"bytes\":\"04 81 02 31\"}");
    }

    @Test
    void readsWhatABusCaptured() {
        Path capture = folder.resolve("bus.capture");
        Run.of("", "send", "gcu:b?address=3&operation=readInputs", "--bus", "b=sim:?capture=" + capture);

        assertThat(Run.of("", "decode", "gcu", capture.toString()).lines())
                .map(line -> (Map<?, ?>) Json.parse(line))
                .map(row -> row.containsKey("remark")
                        ? "" + row.get("remark")
                        : row.get("from") + " " + row.get("telegram"))
                .containsExactly("port up", "host readInputs", "device ack", "host poll", "device inputs", "host ack");
    }

    /** Written by hand as version 1 has it, so that every later release must go on reading it. */
    @Test
    void readsFormatVersion1AsWindowsSavesIt() throws IOException {
        Path capture = Files.writeString(folder.resolve("old"), """
                \uFEFF# camel-serial capture 1\r
                2026-12-20T14:35:02.131Z > 04 81\r
                2026-12-20T14:35:02.132Z > 05\r
                """, StandardCharsets.UTF_16LE);

        assertThat(Run.of("", "decode", "gcu", capture.toString()).lines())
                .containsExactly(
                        "{\"time\":\"2026-12-20T14:35:02.132Z\",\"from\":\"host\",\"address\":1,\"telegram\":\"poll\",\"bytes\":\"04 81 05\"}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '# camel-serial capture 2' | line 1: the capture has format version '2'
            '06\\n\\n04 8' | line 3: '8' is not hex
            """)
    void badInputIsNamed(String input, String named) {
        Run run = Run.of(input.replace("\\n", "\n"), "decode", "gcu");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).contains(named);
    }

    private static List<String> summary(String input, String... options) {
        String[] arguments =
                Stream.concat(Stream.of("decode", "linax"), Stream.of(options)).toArray(String[]::new);
        return Run.of(input, arguments).lines().stream()
                .map(line -> (Map<?, ?>) Json.parse(line))
                .map(row -> row.get("from") + " " + (row.containsKey("error") ? row.get("error") : row.get("telegram")))
                .toList();
    }

    @Test
    void aStatedDirectionHoldsWithoutARequest() {
        assertThat(summary("< 68 08 08 68 00 05 16 10 00 02 01 04 32 16")).containsExactly("device data");
    }

    @Test
    void goodAnswersBehindOneThatIsCutOffAreNamedInTheirPlace() {
        String request = "> 10 05 00 01 06 16\n";
        String answer = "< 10 00 05 10 15 16\n";
        assertThat(summary("< 68 53 53 68 00 05 15\n" + request + answer + request + answer))
                .containsExactly(
                        "host selfTest", "device incomplete", "device accepted", "host selfTest", "device accepted");
    }

    @Test
    void thePasswordShowsOnlyOnRequest() {
        String write = "68 09 09 68 05 00 16 10 00 00 02 12 67 a6 16";
        for (String input :
                List.of(write, "> " + write, write.replace("a6", "a7"), write.substring(0, 38), write.substring(12))) {
            assertThat(Run.of(input, "decode", "linax").out.toString())
                    .contains("02 2a 2a")
                    .doesNotContain("12 67", "4711");
        }
        assertThat(Run.of(write, "decode", "linax", "--show-secrets").out.toString())
                .contains("12 67", ":4711");
    }

    @Test
    void aCaptureHasThePasswordOnlyOnRequest() {
        for (boolean secrets : List.of(false, true)) {
            Path capture = folder.resolve(secrets + ".capture");
            Run.of(
                    "{\"operation\":\"write\",\"parameter\":\"system.password\",\"value\":4711}",
                    "send",
                    "linax:b?address=5&allowServiceOperations=true",
                    "--lines",
                    "--bus=b=sim:?capture=" + capture + "&captureSecrets=" + secrets);
            assertThat(Run.of("", "decode", "linax", "--show-secrets", capture.toString())
                            .out
                            .toString())
                    .contains(secrets ? "password\":4711" : "password\":\"(hidden)");
        }
    }
}
