package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.timetable.testkit.FeedServer;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import io.github.camelserial.timetable.testkit.Protobuf;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationFileTest {
    /** Version 1, which every later release must go on reading. */
    private static final String VERSION_1 = """
            version: 1
            gtfs: feed.zip
            buses:
              north: "sim:"
              south: "sim:"
            signs:
              - stop: b
                bus: north
                address: 1
                rows: 2
                columns: 0-23,30-150,156-191:right
              - stop: b
                bus: south
                address: 1
                lines: [S9]
                noDepartures: Kein Verkehr
            """;

    @TempDir
    Path folder;

    private Run run(String yaml) throws Exception {
        new MadeUpFeed().writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8);
        return new Run(
                "--config=" + Files.writeString(folder.resolve("station.yaml"), yaml),
                "--once",
                "--at=2025-06-02T08:00");
    }

    @Test
    void eachSignGetsItsOwnDeparturesAndWords() throws Exception {
        Run run = run("\uFEFF" + VERSION_1.replace("\n", "\r\n"));

        assertThat(run.exitCode()).as(run.err.toString()).isZero();
        assertThat(run.out.toString()).containsSubsequence("7    Süd", "08:10", "Kein Verkehr");
    }

    @Test
    void aSignTakesTheTimetablesOptionsAndItsEndpoints() throws Exception {
        try (RemoteSign remote = new RemoteSign();
                FeedServer live = new FeedServer()) {
            live.serve(Protobuf.feed("header{version:2.0}"));
            Run run = run("""
                    version: 1
                    gtfs: feed.zip
                    realtime: %s
                    headers: {X-Key: "{{env:NO_SUCH_VARIABLE:k3y}}"}
                    buses: {hall: "%s"}
                    signs:
                      - {stops: [b, c], bus: hall, address: 3, width: 192, content: arrivals, leadTime: 15m, perLine: 1,
                         options: {acknowledge: false}}
                    """.formatted(live.url(), remote.server.port()));

            assertThat(run.exitCode()).as(run.err.toString()).isZero();
            await().untilAsserted(() ->
                    assertThat(remote.rows()).singleElement().asString().matches("7 +Anger +08:20"));
            assertThat(live.headers("X-Key")).containsOnly("k3y");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            realtime: http://127.0.0.1:1/?key=${KEY} | {{env:KEY}}
            headers: {X-Key: "{{env:NO_SUCH_VARIABLE}}"} | {{env:NO_SUCH_VARIABLE}} has no value
            realtime: {{env:KEY}} | needs quotes
            language:\u00a0de | no-break space
            language: | 'language' has no value
            leadTime: soon | leadTime
            options: {address: 3} | since the network sets it
            """)
    void aSlipIsReportedWithItsLineAndItsCause(String line, String cause) throws Exception {
        Run run = run(VERSION_1.replace("buses:", line + "\nbuses:"));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).hasLineCount(1).contains("station.yaml: line 3: ", cause);
    }

    @Test
    void anUnknownStopIsReportedWithItsLine() throws Exception {
        Run run = run(VERSION_1.replace("stop: b\n    bus: south", "bus: south\n    stop: Nowhere"));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).hasLineCount(1).contains("station.yaml: line 13: unknown stop 'Nowhere'; ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            version: 1 | version: 2 | line 1: this release reads version 1
            rows: 2 | rowz: 2 | line 10: unknown key 'rowz' (did you mean rows?)
            bus: south | bus: west | line 13: unknown bus 'west'
            bus: south | bus: north | line 12: bus north has a sign at address 1 already
            30-150 | 20-150 | line 11: columns must not overlap
            """)
    void aMistakeIsReportedWithItsLine(String right, String wrong, String message) throws Exception {
        Run run = run(VERSION_1.replace(right, wrong));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).contains("station.yaml: " + message);
    }
}
