package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.timetable.testkit.Protobuf;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledIfSystemProperty(named = "largeFeed", matches = "true", disabledReason = "writes 200 MB; run with -DlargeFeed")
class LargeFeedTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void fiveMillionStopTimesLoadIn128Megabytes(boolean live, @TempDir Path folder) throws Exception {
        LargeFeed.write(folder);
        Path updates = Files.write(folder.resolve("live.pb"), Protobuf.feed("header{version:2.0}"));
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        DepartureBoard.class.getName(),
                        "--gtfs=" + folder,
                        "--stop=Hub",
                        "--at=2025-06-02T10:00",
                        "--rows=2",
                        live ? "--realtime=" + updates : "--address=1",
                        "--once",
                        "--json")
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor()).as(Files.readString(err)).isZero();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readAllLines(out))
                .containsExactly(
                        "{\"time\":\"2025-06-02T10:00:00+02:00\",\"line\":\"7\",\"destination\":\"Stop 157609\"}",
                        "{\"time\":\"2025-06-02T10:00:01+02:00\",\"line\":\"7\",\"destination\":\"Stop 157619\"}");
        assertThat(Files.readString(err)).contains("Reading stop_times.txt", "pass 2", "40%", "100%");
    }
}
