package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir
    Path folder;

    private final MadeUpFeed feed = new MadeUpFeed();

    private Run once(String arguments) throws IOException {
        Path zip = feed.writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8);
        return new Run(Stream.of(("--once " + arguments).split(" "))
                .map(word -> word.equals("FEED") ? zip.toString() : word)
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--at 1999-12-31T23:59:59"})
    void theDemoFillsTwoSignsAtAnyTime(String arguments) throws Exception {
        Run run = once(arguments);
        assertThat(run.exitCode()).isZero();
        assertThat(run.out.toString()).contains("gcu 1", "gcu 2", "Mühlenbrücke", "Théâtre");
        assertThat(run.out.toString().lines())
                .filteredOn(line -> line.matches(".*\\d\\d:\\d\\d.*"))
                .hasSize(12);
        assertThat(run.err.toString()).isEmpty();
    }

    @Test
    void jsonIsALinePerDepartureOfTheNextDay() throws Exception {
        Run run = once("--gtfs FEED --stop Brücke --at 2025-06-02T08:10 --json --bus sim:");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out.toString().lines())
                .containsExactly("{\"time\":\"2025-06-02T08:10:00+02:00\",\"line\":\"7\",\"destination\":\"Süd\"}");
    }

    @ParameterizedTest
    @CsvSource({"--stop market, 33", "--stop market, 34", "--json, 500"})
    void rowsAreNotLimitedByTheSimulator(String arguments, int rows) throws Exception {
        Run run = once(arguments + " --rows " + rows);
        assertThat(run.exitCode()).isZero();
        assertThat(run.out.toString().lines())
                .filteredOn(line -> line.matches(".*\\d\\d:\\d\\d.*"))
                .hasSize(rows);
    }

    @Test
    void aHeadsignStaysTextInItsColumn() throws Exception {
        feed.trip("t2", "A\tB\nC\u001b[2J\u0000\u009bD", "b 08:11:00", "c 09:00:00")
                .trip("t3", "Щ".repeat(300), "b 08:12:00", "c 09:00:00");
        Run run = once("--gtfs FEED --stop b --at 2025-06-02T08:00 --width 144 --rows 3");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out.toString())
                .contains("7   Süd            08:10", "7   A B C [2J D    08:11", "7   ShchShchShchS. 08:12");
    }

    @Test
    void aStopWithNothingLeavingSaysSo() throws Exception {
        Run run = once("--gtfs FEED --stop c --at 2025-06-02T08:00");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out.toString()).contains("No departures");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --gtfs FEED                                | --gtfs needs --stop
            --gtfs nowhere.zip --stop b                | no timetable at nowhere.zip
            --gtfs FEED --stop Bruecke                 | the nearest are 'Brücke' (b)
            --gtfs FEED --stop b --at 2026-02-01T10:00 | expired: it covers 2025-01-01 to 2025-12-31
            --at noon                                  | 'noon' is no local time
            --rows 0                                   | --rows must be
            --width 10                                 | --width must be
            --address 999                              | address must be
            --bus pigeon:1                             | pigeon
            """)
    void badInputIsNamedInOneLine(String arguments, String message) throws Exception {
        Run run = once(arguments);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).contains(message).hasLineCount(1);
        assertThat(run.out.toString()).isEmpty();
    }

    @Test
    void aTypoGivesNoKeyAway() throws Exception {
        Path file = Files.writeString(
                folder.resolve("station.yaml"), "version: 1\nrealtime: [http://host/live?key=s3cret\n");

        for (Run run : List.of(once("--realtme http://host/live?key=s3cret"), once("--config " + file))) {
            assertThat(run.exitCode()).isEqualTo(2);
            assertThat(run.err.toString())
                    .containsAnyOf("--realtme", "station.yaml: line 2")
                    .doesNotContain("s3cret");
        }
    }
}
