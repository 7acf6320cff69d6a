package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.timetable.testkit.FeedServer;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import io.github.camelserial.timetable.testkit.Protobuf;
import io.github.camelserial.timetable.testkit.PublicFeeds;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cells, words, pages of alerts, SIRI and stored state, from the command line and from a file. */
class PassengerBoardTest {

    private static final String NOW =
            String.valueOf(Instant.parse("2025-06-02T06:00:00Z").getEpochSecond());

    @TempDir
    Path folder;

    @AutoClose
    private final RemoteSign remote = new RemoteSign();

    private final MadeUpFeed feed = new MadeUpFeed().replace("stops.txt", "Brücke,,", "Brücke,,2a");

    private Path live(String name, String entities) throws IOException {
        return Files.write(folder.resolve(name), Protobuf.message(NOW, entities));
    }

    private Run run(String... more) throws IOException {
        return remote.run(Stream.concat(
                        Stream.of(
                                "--gtfs=" + feed.writeFolder(folder.resolve("gtfs")),
                                "--stop=b",
                                "--at=2025-06-02T08:00"),
                        Stream.of(more))
                .toArray(String[]::new));
    }

    private static void succeeds(Run run) throws Exception {
        assertThat(run.exitCode()).as(run.err.toString()).isZero();
    }

    @Test
    void theCellsShareTheWidth() throws Exception {
        succeeds(run(
                "--once",
                "--cells=line,destination,platform,minutes,delay",
                "--realtime=" + live("a,b.pb", "update{trip{trip_id:t1} delay:300}")));

        assertThat(remote.rows()).containsExactly("7   Süd            2a 15 min +5");
    }

    @Test
    void cellsThatDoNotFitAreRefused() throws Exception {
        Run run = new Run("--once", "--width=96", "--cells=line,destination,via,time,delay");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).contains("96 pixels is too narrow", "need 126");
    }

    @Test
    void aLongAlertRunsOverFurtherPagesWhichTheNextRunTakesAway() throws Exception {
        Path alert = live(
                "alerts.pb",
                "alert{for{stop_id:b} headline{in{text:'The lift to the platform is out of order today, so please use the ramp'}}}");
        Path late = live("trips.pb", "update{trip{trip_id:t1} delay:60}");

        succeeds(run("--once", "--rows=2", "--realtime=" + alert, "--realtime=" + late));

        assertThat(remote.sign.page(0).get(0)).endsWith("08:11");
        assertThat(remote.sign.page(1)).startsWith("The lift to the platform is out", "of order today, so please use");
        assertThat(remote.sign.page(2)).startsWith("the ramp");
        assertThat(remote.sign.sequence().orElseThrow().pages())
                .map(ShowPages.Step::page)
                .containsExactly(0, 1, 2);

        succeeds(run("--once", "--rows=2"));
        assertThat(remote.sign.sequence()).contains(ShowPages.only(0));
    }

    @Test
    void withStateASignKeepsItsTextAndDeadlineWhileTheSourceIsDownAfterARestart() throws Exception {
        String state = "--state=" + folder.resolve("state");
        try (Run run = run(state)) {
            run.eventually(
                    () -> assertThat(remote.rows()).singleElement().asString().contains("08:10"));
            run.eventually(() -> assertThat(folder.resolve("state/signs.gcu.state"))
                    .content()
                    .contains("\"until\"", "No information"));
        }
        remote.sign.powerCycle();

        try (Run run = remote.run("--siri=" + folder.resolve("missing.xml"), state)) {
            run.eventually(
                    () -> assertThat(remote.rows()).singleElement().asString().contains("08:10"));
            assertThat(run.err.toString()).contains("the SIRI feed is unreachable");
        }
    }

    @Test
    void aStationFileHasSourcesCellsLanguageAndAbbreviations() throws Exception {
        feed.add(
                        "translations.txt",
                        "table_name,field_name,language,translation,field_value",
                        "trips,trip_headsign,en,Southern Cross Interchange,Süd")
                .writeFolder(folder.resolve("gtfs"));
        live("live.pb", "update{trip{trip_id:t1} delay:120}");
        Path file = Files.writeString(folder.resolve("station.yaml"), """
                version: 1
                gtfs: gtfs
                realtime: [live.pb]
                language: en
                abbreviations: {Interchange: Int}
                buses: {b: "sim:"}
                signs:
                  - {stop: b, bus: b, address: 1, width: 192, cells: [destination, minutes], min: mins}
                  - {stop: b, bus: b, address: 2, language: de}
                """);

        Run run = new Run("--config=" + file, "--once", "--at=2025-06-02T08:00");

        succeeds(run);
        assertThat(run.out.toString()).containsSubsequence("Southern Cross Int ", "12 mins", "gcu 2", "Süd", "08:12");
    }

    @Test
    void siriGivesTheSameJson() throws Exception {
        Run run = new Run(
                "--siri=" + PublicFeeds.file("siri-stop-monitoring.xml"),
                "--stop=HLTST011",
                "--at=2004-12-17T09:31",
                "--once",
                "--json");

        succeeds(run);
        assertThat(run.out.toString().lines())
                .last()
                .isEqualTo(
                        "{\"time\":\"2004-12-17T09:42:47-05:00\",\"line\":\"123\",\"destination\":\"Paradise Park\",\"expected\":\"2004-12-17T09:40:47-05:00\"}");
    }

    @Test
    void aTimetableFromAUrlGetsItsOwnHeaderAndOutlivesItsServer() throws Exception {
        try (FeedServer server = new FeedServer()) {
            server.serve(Files.readAllBytes(feed.writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8)));
            String[] arguments = {
                "--gtfs=" + server.url(),
                "--gtfs-header=X-Key: a",
                "--realtime-header=X-Live: b",
                "--stop=b",
                "--at=2025-06-02T08:00",
                "--once",
                "--json",
                "--state=" + folder.resolve("state")
            };
            succeeds(new Run(arguments));
            assertThat(server.headers("X-Key")).containsExactly("a");
            assertThat(server.headers("X-Live")).containsExactly("none");

            server.answer(exchange -> FeedServer.send(exchange, 503, new byte[0]));
            Run later = new Run(arguments);

            succeeds(later);
            assertThat(later.out.toString()).contains("08:10");
            assertThat(later.err.toString()).contains("last good copy", "503");
        }
    }
}
