package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.cli.testkit.Manual;
import io.github.camelserial.cli.testkit.ShownCommand;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.signs.inventory.InventoryFile;
import io.github.camelserial.signs.inventory.Overrides;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's {@code departure-board} commands and its station file, on simulated signs. */
class ManualCommandsIT {
    private static final String PAGE = "docs/departure-board.md";

    /** The stop and the lines that the manual names, served every day. */
    private static final Map<String, String> FEED = Map.of(
            "agency.txt", "agency_name,agency_url,agency_timezone\nMade-up,https://example.org,Europe/Berlin\n",
            "calendar.txt", """
                    service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
                    daily,1,1,1,1,1,1,1,20000101,99991231
                    """,
            "stops.txt", """
                    stop_id,stop_name,location_type,parent_station,platform_code
                    900100003,Market Square,1,,
                    p1,Market Square,0,900100003,1
                    p3,Market Square,0,900100003,3
                    mill,Mühlenbrücke,0,,
                    airport,Airport,0,,
                    harbour,Harbour,0,,
                    """,
            "routes.txt", "route_id,route_short_name,route_type\n14,14,3\nS1,S1,2\nS2,S2,2\n",
            "trips.txt", "route_id,service_id,trip_id\n14,daily,bus\nS1,daily,s1\nS2,daily,s2\n",
            "stop_times.txt", """
                    trip_id,arrival_time,departure_time,stop_id,stop_sequence
                    bus,07:05:00,07:05:00,p3,1
                    bus,07:25:00,07:25:00,mill,2
                    s1,07:10:00,07:10:00,p3,1
                    s1,07:30:00,07:30:00,airport,2
                    s2,07:15:00,07:15:00,p1,1
                    s2,07:35:00,07:35:00,harbour,2
                    """,
            // Hourly, so that there is a departure whenever the test runs.
            "frequencies.txt", "trip_id,start_time,end_time,headway_secs\nbus,00:05:00,24:00:00,3600\n");

    @TempDir
    Path folder;

    static List<ShownCommand> commands() throws IOException {
        return Manual.commandsOf("departure-board");
    }

    @BeforeEach
    void writeFeed() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("feed.zip")))) {
            for (Map.Entry<String, String> table : FEED.entrySet()) {
                zip.putNextEntry(new ZipEntry(table.getKey()));
                zip.write(table.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    /** Runs it with the made-up feed and the manual's station file in place of the reader's. */
    private Run run(ShownCommand command) throws IOException {
        List<String> arguments = new ArrayList<>(command.arguments());
        if (arguments.contains("--gtfs")) {
            arguments.set(
                    arguments.indexOf("--gtfs") + 1, folder.resolve("feed.zip").toString());
        }
        if (arguments.contains("--config")) {
            arguments.set(arguments.indexOf("--config") + 1, stationFile().toString());
        }
        return new Run(arguments.toArray(String[]::new));
    }

    private Path stationFile() throws IOException {
        List<String> samples = Docs.codeBlocks(PAGE, "yaml");
        assertThat(samples).hasSize(1);
        String yaml = ShownCommand.simulated(samples.get(0)).replaceAll(": (sim:\\S*)", ": \"$1\"");
        return Files.writeString(folder.resolve("station.yaml"), yaml);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandShowsDepartures(ShownCommand command) throws Exception {
        List<String> words = command.words();
        try (Run run = run(command)) {
            if (words.contains("--once")) {
                assertThat(run.exitCode()).as(run.err.toString()).isZero();
                assertThat(run.out.toString()).contains("Mühlenbrücke");
            } else {
                run.eventually(() -> assertThat(run.out.toString())
                        .contains("gcu " + command.option("--address", "1"), "Mühlenbrücke"));
            }
            if (words.contains("--json")) {
                assertThat(run.out.toString())
                        .startsWith(Docs.codeBlocks(PAGE, "json").get(0).strip());
            }
            if (words.size() == 1) {
                assertThat(run.err.toString()).contains("See it in a browser: http://");
            }
        }
    }

    @Test
    void theStationFileGivesItsSecondSignOnlyItsLinesAndPlatform() throws Exception {
        Run run = new Run("--config=" + stationFile(), "--at=2025-03-15T07:00", "--once");

        assertThat(run.exitCode()).as(run.err.toString()).isZero();
        String[] signs = run.out.toString().split("gcu 2");
        assertThat(signs[0]).containsSubsequence("gcu 1", "Mühlenbrücke", "Airport", "Harbour");
        assertThat(signs[1]).containsPattern("S1 +Airport +07:10").doesNotContain("Mühlenbrücke", "Harbour");
        assertThat(new InventoryFile(stationFile(), Overrides.NONE, text -> text)
                        .read()
                        .signs()
                        .values())
                .extracting(sign -> sign.look().options().getCancelledText())
                .containsExactly("cancelled", "fällt aus");
    }
}
