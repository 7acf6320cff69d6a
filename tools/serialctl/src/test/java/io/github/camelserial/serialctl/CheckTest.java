package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
    @TempDir
    Path folder;

    @Test
    void drawsASignWithoutOpeningItsPort() throws IOException {
        try (FarEnd port = PortKind.TCP.open(bytes -> {})) {
            Run run = check("a;" + port.port() + ";1;Brücke;\n", "--sign=A", "--at=2025-06-02T08:00");

            assertThat(run.exitCode()).as(run.err.toString()).isZero();
            assertThat(run.out.toString()).containsPattern("7 +Süd +08:10").contains("No mistakes in 1 sign(s)");
            assertThat(run.err.toString()).contains("passed over: 'Platform' (did you mean platforms?)");
            assertThat(run.out.toString()).contains("but see the 1 warning(s)");
            assertThat(port.connections()).isZero();
            assertThat(folder.resolve("state")).doesNotExist();
        }
    }

    @Test
    void listsTheMistakesOfTheFileTheFeedAndTheDriversInOneGo() throws IOException {
        Run run =
                check("a;sim:;1;Brucke 2;\nb;sim:;x;b;\nc;sim:;3;b;timout=1s\nd;sim:;4;b;\n", "--at=2025-06-02T08:00");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString().lines().filter(line -> line.contains("signs.csv: line")))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("line 2: unknown stop"),
                        line -> assertThat(line).contains("line 3: address"),
                        line -> assertThat(line).contains("line 4:", "timout"));
    }

    private Run check(String rows, String... options) throws IOException {
        new MadeUpFeed().writeFolder(folder.resolve("feed"));
        Files.writeString(folder.resolve("signs.csv"), "id;port;address;stop;options;Platform\n" + rows);
        Path file = Files.writeString(
                folder.resolve("network.yaml"), "version: 1\ngtfs: feed\nstate: state\nsigns: signs.csv\n");
        return Run.of(
                "",
                Stream.concat(Stream.of("check", file.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }
}
