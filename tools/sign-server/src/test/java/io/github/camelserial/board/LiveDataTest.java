package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.TextFormat;
import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import com.sun.net.httpserver.HttpServer;
import io.github.camelserial.cli.SimulatorServer;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Span;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trip t2 calls at a, b, c and a again; the board is at c, where t3 is due after it. */
class LiveDataTest {
    private static final long AT = Instant.parse("2025-06-02T07:21:00Z").getEpochSecond();

    @TempDir
    Path folder;

    private Path live(long timestamp, String entity) throws IOException {
        String text = "header { gtfs_realtime_version: '2.0' timestamp: " + timestamp + " } entity { id: '1' " + entity
                + " }";
        return Files.write(
                folder.resolve("live.pb"),
                TextFormat.parse(text, FeedMessage.class).toByteArray());
    }

    private Run run(Object source, String at, String... more) throws Exception {
        Path zip = new MadeUpFeed()
                .trip("t2", "Two", "a 09:00:00", "b 09:10:00", "c 09:20:00", "a 09:30:00")
                .trip("t3", "Three", "c 09:25:00", "a 09:40:00")
                .writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8);
        Run run = new Run(Stream.concat(
                        Stream.of(
                                "--gtfs=" + zip, "--stop=c", "--once", "--at=2025-06-02T" + at, "--realtime=" + source),
                        Stream.of(more))
                .toArray(String[]::new));
        assertThat(run.exitCode()).as(run.err.toString()).isZero();
        return run;
    }

    private static String summary(Run run) {
        return run.out
                .toString()
                .lines()
                .map(line -> (Map<?, ?>) Json.parse(line))
                .map(row -> row.get("destination")
                        + (row.containsKey("cancelled")
                                ? " cancelled"
                                : row.containsKey("expected")
                                        ? " " + row.get("expected").toString().substring(11, 16)
                                        : ""))
                .collect(Collectors.joining(", "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            09:19 | | stop_time_update { stop_sequence: 0 departure { delay: 120 } } stop_time_update { stop_id: 'b' schedule_relationship: SKIPPED } | Two 09:22, Three
            09:21 | | stop_time_update { stop_id: 'b' arrival { time: 1748848800 } } | Three, Two 09:30
            09:19 | | stop_time_update { stop_id: 'a' departure { delay: 60 } } stop_time_update { stop_id: 'b' schedule_relationship: NO_DATA } | Two, Three
            09:19 | | stop_time_update { stop_sequence: 9 arrival { delay: 600 } } | Two, Three
            09:19 | | stop_time_update { stop_id: 'c' schedule_relationship: SKIPPED } | Two cancelled, Three
            09:19 | schedule_relationship: CANCELED | | Two cancelled, Three
            09:19 | schedule_relationship: CANCELED start_date: '20250601' | | Two, Three
            """)
    void aTripUpdateCarriesAlongTheTrip(String at, String trip, String stops, String expected) throws Exception {
        Path feed = live(
                AT,
                "trip_update { trip { trip_id: 't2' " + Objects.toString(trip, "") + " } " + Objects.toString(stops, "")
                        + " }");

        assertThat(summary(run(feed, at, "--json", "--rows=2"))).isEqualTo(expected);
    }

    @Test
    void aStaleFeedGivesScheduledTimesAndAWarning() throws Exception {
        Run run = run(live(AT - 3600, "trip_update { trip { trip_id: 't2' } delay: 60 }"), "09:19", "--json");

        assertThat(summary(run)).isEqualTo("Two, Three");
        assertThat(run.err.toString()).contains("stale");
    }

    @Test
    void aKeyIsSentButNeverShown() throws Exception {
        List<String> keys = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            keys.add(exchange.getRequestHeaders().getFirst("X-Key"));
            exchange.sendResponseHeaders(503, -1);
        });
        server.start();
        try {
            Run run = run(
                    "http://127.0.0.1:" + server.getAddress().getPort() + "/?key=s3cret",
                    "09:19",
                    "--json",
                    "--realtime-header=X-Key: s3cret");

            assertThat(keys).containsExactly("s3cret");
            assertThat(summary(run)).isEqualTo("Two, Three");
            assertThat(run.err.toString()).contains("HTTP status 503").doesNotContain("s3cret");
        } finally {
            server.stop(0);
        }
    }

    @Test
    void aCancelledRowBlinksAndAnAlertTakesTheSecondPage() throws Exception {
        SimulatedSign sign = new SimulatedSign(1);
        SimulatedWire wire = new SimulatedWire();
        wire.add(sign);
        Path feed = live(
                AT,
                "trip_update { trip { trip_id: 't2' schedule_relationship: CANCELED } } alert { informed_entity { stop_id: 'c' }"
                        + " header_text { translation { text: 'The lift to the platform is out of order today' } } }");
        try (SimulatorServer server =
                new SimulatorServer(wire, LineSettings.of(115200, "8E1"), new InetSocketAddress("127.0.0.1", 0))) {
            run(feed, "09:19", "--bus=" + server.port(), "--width=192");
        }

        assertThat(sign.fields(0, 0).get(1).text()).isEqualTo(RichText.of(Span.blinking("Two cancelled")));
        assertThat(sign.page(1)).startsWith("The lift to the platform is out", "of order today");
        assertThat(sign.sequence().get().includes(1)).isTrue();
    }
}
