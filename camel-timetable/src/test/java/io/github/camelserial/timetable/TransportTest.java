package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import io.github.camelserial.timetable.testkit.FeedServer;
import io.github.camelserial.timetable.testkit.Protobuf;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransportTest extends TimetableTestSupport {

    private static final byte[] LATE = Protobuf.message("08:00", "update{trip{trip_id:t1} delay:300}");
    private static final String LATE_ROWS = "1 Zinnia 08:15*, 2 Yew 08:20";

    @AutoClose
    private final FeedServer server = new FeedServer();

    @AutoClose
    private final FeedServer other = new FeedServer();

    private String fromServer(String more) throws IOException {
        return rows("stop=S&realtime=" + server.url() + "/live" + more);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private byte[] zip() throws IOException {
        return Files.readAllBytes(feed.writeZip(folder.resolve("served.zip"), "", StandardCharsets.UTF_8));
    }

    private String timetableUrl() {
        return "timetable:" + server.url()
                + "/feed.zip?stop=S&refreshInterval=50ms&secretQuery=RAW(key=s3cret&v=2)&cache="
                + folder.resolve("cache");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Content-Encoding", "X-Unlabelled"})
    void itAsksForProtobufAndUnpacksGzip(String header) throws IOException {
        server.answer(exchange -> FeedServer.send(exchange, 200, gzip(LATE), header, "gzip"));

        assertThat(fromServer("")).isEqualTo(LATE_ROWS);
        assertThat(server.headers("Accept").get(0)).startsWith("application/x-protobuf");
        assertThat(server.headers("Accept-Encoding").get(0)).contains("gzip");
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void aRedirectTakesTheKeysOnlyToTheSameServer(int status) throws IOException {
        other.serve(LATE);
        server.answer(exchange -> FeedServer.send(
                exchange,
                status,
                new byte[0],
                "Location",
                exchange.getRequestURI().getPath().equals("/live") ? "/moved" : other.url() + "/far"));

        assertThat(fromServer(
                        "&realtimeSecretHeaders=RAW(X-Key: a+b, Authorization: Bearer c)&realtimeSecretQuery=k=d"))
                .isEqualTo(LATE_ROWS);

        assertThat(server.headers("X-Key")).containsExactly("a+b", "a+b");
        assertThat(server.headers("Authorization")).containsExactly("Bearer c", "Bearer c");
        assertThat(server.requests.get(0).getRequestURI()).hasQuery("k=d");
        assertThat(other.requests.get(0).getRequestHeaders()).doesNotContainKeys("X-key", "Authorization", "Referer");
        assertThat(other.requests.get(0).getRequestURI()).hasNoQuery();
    }

    @Test
    void aUserInTheUrlIsSentAsBasicAuthentication() throws IOException {
        server.serve(LATE);

        assertThat(rows("stop=S&realtime=" + server.url().replace("//", "//me:pw@")))
                .isEqualTo(LATE_ROWS);
        assertThat(server.headers("Authorization")).containsExactly("Basic bWU6cHc=");
    }

    @Test
    void anUnchangedFeedIsNotSentAgainAndStillCounts() throws IOException {
        server.serve(LATE);
        fromServer("&pollInterval=20ms");

        eventually(() -> assertThat(server.requests)
                .filteredOn(request -> request.getResponseCode() == 304)
                .hasSizeGreaterThan(2));

        assertThat(fromServer("&pollInterval=20ms")).isEqualTo(LATE_ROWS);
        assertThat(notes).isEmpty();
    }

    static Stream<Arguments> badServers() {
        return Stream.of(
                Arguments.of("HTTP status 503", (HttpHandler) exchange -> FeedServer.send(exchange, 503, new byte[0])),
                Arguments.of("too many redirects", (HttpHandler)
                        exchange -> FeedServer.send(exchange, 302, new byte[0], "Location", "/live?key=s3cret")),
                Arguments.of(
                        "is not GTFS-Realtime", (HttpHandler) exchange -> FeedServer.send(exchange, 200, new byte[0])),
                Arguments.of("is not GTFS-Realtime", (HttpHandler) exchange ->
                        FeedServer.send(exchange, 200, "<html>Log in</html>".getBytes(StandardCharsets.UTF_8))),
                Arguments.of("is cut off", (HttpHandler)
                        exchange -> FeedServer.send(exchange, 200, Arrays.copyOf(LATE, LATE.length - 1))),
                Arguments.of("is stale", (HttpHandler) exchange -> FeedServer.send(
                        exchange, 200, Protobuf.message("07:49", "update{trip{trip_id:t1} delay:60}"))));
    }

    @ParameterizedTest
    @MethodSource("badServers")
    void noBadAnswerEndsThePolling(String warning, HttpHandler bad) throws IOException {
        String options = "&pollInterval=20ms&realtimeSecretQuery=key=s3cret";
        server.answer(bad);
        assertThat(fromServer(options)).isEqualTo(PLAIN);
        eventually(() -> assertThat(server.requests).hasSizeGreaterThan(3));

        server.serve(LATE);

        eventually(
                () -> assertThat(notes).hasSize(2).last().asString().startsWith("The live feed is back (127.0.0.1:"));
        assertThat(notes.get(0)).contains(warning).doesNotContain("s3cret");
        assertThat(fromServer(options)).isEqualTo(LATE_ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"silent", "stalls", "endless"})
    void theDeadlineIsForTheWholeTransfer(String manner) throws IOException {
        CompletableFuture<Void> over = new CompletableFuture<>();
        server.answer(exchange -> {
            if (!manner.equals("silent")) {
                exchange.sendResponseHeaders(200, 0);
                do {
                    exchange.getResponseBody().write(Protobuf.message("08:00", "vehicle{}"));
                    exchange.getResponseBody().flush();
                } while (manner.equals("endless"));
            }
            over.join();
        });
        try {
            assertThat(fromServer("&timeout=300ms")).isEqualTo(PLAIN);
            assertThat(notes).singleElement().asString().contains("did not arrive within 300ms");
        } finally {
            over.complete(null);
        }
    }

    @Test
    void aBrokenOrHugeEntityCostsOnlyItself() throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        message.writeBytes(new byte[] {0x12, 3, 0x1a, 9, 1});
        message.writeBytes(Protobuf.feed("entity{id:" + "x".repeat(2 << 20) + "}"));
        message.writeBytes(LATE);

        assertThat(rows("stop=S" + live(message.toByteArray()))).isEqualTo(LATE_ROWS);
        assertThat(notes).singleElement().asString().contains("cannot be read, or are over 1 MB: 2");
    }

    @Test
    void aFeedFromTheFutureWarnsAndGoesStaleIfItStandsStill() throws IOException {
        String options =
                "stop=S&pollInterval=20ms" + live(Protobuf.message("10:00", "update{trip{trip_id:t2} delay:60}"));
        assertThat(rows(options)).endsWith("08:21*");
        assertThat(notes).singleElement().asString().contains("in the future");

        now = at("08:11");

        eventually(() -> assertThat(notes).hasSize(2).last().asString().contains("is stale"));
        assertThat(rows(options)).isEqualTo("2 Yew 08:20");
    }

    @Test
    void aTimetableFromAUrlIsRefreshedAndOnlyAGoodOneReplacesItsCopy() throws Exception {
        server.serve(zip());
        assertThat(summary(ask(timetableUrl()))).isEqualTo(PLAIN);
        assertThat(server.requests.get(0).getRequestURI()).hasQuery("key=s3cret&v=2");
        eventually(() -> assertThat(server.requests).anyMatch(request -> request.getResponseCode() == 304));

        feed.replace("stop_times.txt", "08:10", "08:12");
        server.serve(zip());
        eventually(() -> assertThat(summary(ask(timetableUrl()))).startsWith("1 Zinnia 08:12"));

        feed.replace("calendar.txt", "20250101", "20250401");
        server.serve(zip());
        eventually(() -> assertThat(notes).anyMatch(note -> note.contains("not yet valid")));
        server.serve("<html>".getBytes(StandardCharsets.UTF_8));
        eventually(
                () -> assertThat(notes).anyMatch(note -> note.contains("what the timetable's URL sends is neither")));

        server.answer(exchange -> FeedServer.send(exchange, 500, new byte[0]));
        restart(route -> {});
        assertThat(summary(ask(timetableUrl()))).startsWith("1 Zinnia 08:12");
        assertThat(notes).anyMatch(note -> note.contains("last good copy")).noneMatch(note -> note.contains("s3cret"));
    }

    @Test
    void aDamagedCopyIsFetchedAgain() throws Exception {
        server.serve(zip());
        ask(timetableUrl());
        restart(route -> {});
        try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
            Files.writeString(
                    files.filter(file -> file.toString().endsWith(".zip"))
                            .findFirst()
                            .orElseThrow(),
                    "PK");
        }

        assertThat(summary(ask(timetableUrl()))).isEqualTo(PLAIN);
    }

    @Test
    void withNeitherServerNorCopyTheErrorSaysWhyAndHoldsNoKey() {
        assertThatThrownBy(() -> ask(timetableUrl() + "&secretHeaders=X-Key:s3cret"))
                .hasStackTraceContaining("the timetable's URL is unreachable (HTTP status 404)")
                .message()
                .doesNotContain("s3cret");
    }

    @Test
    void anOlderMessageDoesNotReplaceANewerOne() throws IOException {
        server.serve(LATE);
        fromServer("&pollInterval=20ms");

        server.serve(Protobuf.message("07:58", "update{trip{trip_id:t1} delay:60}"));
        server.requests.clear();
        eventually(() -> assertThat(server.requests).hasSizeGreaterThan(2));

        assertThat(fromServer("&pollInterval=20ms")).isEqualTo(LATE_ROWS);
    }

    @Test
    void aServerThatAsksForAPauseGetsIt() throws IOException {
        server.answer(exchange -> FeedServer.send(exchange, 429, new byte[0], "Retry-After", "60"));
        other.serve(LATE);

        fromServer("," + other.url() + "&pollInterval=20ms");
        eventually(() -> assertThat(other.requests).hasSizeGreaterThan(10));

        assertThat(server.requests).hasSize(1);
    }
}
