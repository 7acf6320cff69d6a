package io.github.camelserial.timetable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.source.Board;
import io.github.camelserial.timetable.testkit.FeedServer;
import io.github.camelserial.timetable.testkit.Protobuf;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.camel.CamelContext;
import org.apache.camel.PollingConsumer;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** One source for boards that come and go, and for several processes. */
class SharedSourceTest extends TimetableTestSupport {

    @AutoClose
    private final FeedServer server = new FeedServer();

    private final Map<String, String> bodies = new ConcurrentHashMap<>();

    private void consume(String id, String uri) throws Exception {
        RouteBuilder.addRoutes(
                camel,
                route -> route.from(uri)
                        .routeId(id)
                        .process(exchange -> bodies.put(id, exchange.getIn().getBody(String.class))));
    }

    private byte[] zip() throws IOException {
        return Files.readAllBytes(feed.writeZip(folder.resolve("feed.zip"), "", UTF_8));
    }

    private String remote() {
        return "timetable:" + server.url() + "/feed.zip?stop=S&refreshInterval=50ms&cache=" + folder.resolve("cache");
    }

    @Test
    void aNewTimetableThatLacksAStopCostsOnlyThatBoard() throws Exception {
        consume("mill", uri("stop=S&rows=1"));
        consume("birch", uri("stop=B&rows=1"));
        eventually(() -> assertThat(bodies).containsEntry("birch", "1\tZinnia\t08:20"));

        feed.replace("stops.txt", "B,Birch\n", "")
                .replace("stop_times.txt", "08:10", "08:12")
                .writeFolder(folder.resolve("gtfs"));

        eventually(() -> assertThat(bodies)
                .containsEntry("mill", "1\tZinnia\t08:12")
                .containsEntry("birch", "\tNo information\t"));
        assertThat(notes).anyMatch(note -> note.contains("unknown stop 'B'"));
    }

    @Test
    void stopsThatAreAddedShareAReadingCostNoFetchAndLeaveAgain() throws Exception {
        IntStream.range(0, 20).forEach(stop -> feed.add("stops.txt", "n" + stop + ",New " + stop));
        trip(
                "new",
                "r9",
                "Zinnia",
                IntStream.range(0, 20)
                                .mapToObj(stop -> "n" + stop + " 08:" + (10 + stop))
                                .collect(Collectors.joining(", "))
                        + ", Z 09:00");
        // Each reading of this file brings a warning.
        feed.add("calendar.txt", "other,1,1,1,1,1,1,1,20250101,20251231,surplus");
        server.serve(Protobuf.message("08:00", "update{trip{trip_id:new} delay:60}"));
        String options = "rows=1&pollInterval=1h&realtime=" + server.url() + "&stop=";
        consume("mill", uri(options + "S"));
        eventually(() -> assertThat(bodies).containsKey("mill"));

        for (int stop = 0; stop < 20; stop++) {
            consume("n" + stop, uri(options + "n" + stop));
        }

        eventually(() -> assertThat(bodies)
                .hasSize(21)
                .containsEntry("n0", "9\tZinnia\t08:11")
                .containsEntry("n19", "9\tZinnia\t08:30"));
        assertThat(server.requests).hasSize(1);
        assertThat(notes).filteredOn(note -> note.contains("calendar.txt")).hasSizeBetween(2, 10);

        for (int stop = 0; stop < 20; stop++) {
            camel.getRouteController().stopRoute("n" + stop);
            camel.removeRoute("n" + stop);
        }
        HealthCheck check =
                HealthCheckRegistry.get(camel).getCheck("timetable:gtfs").orElseThrow();
        eventually(() -> assertThat(check.call().getDetails()).containsEntry("stops", 1));
    }

    @Test
    void twoProcessesWithOneCacheFolderBothTakeANewTimetable() throws Exception {
        server.serve(zip());
        try (CamelContext other = new DefaultCamelContext()) {
            other.getComponent("timetable", TimetableComponent.class).useClock(() -> now);
            other.start();
            ProducerTemplate second = other.createProducerTemplate();
            String slow = remote().replace("50ms", "1s");
            assertThat(summary(ask(remote()))).isEqualTo(PLAIN);
            assertThat(second.requestBody(slow, "", String.class)).contains("08:10");

            feed.replace("stop_times.txt", "08:10", "08:12");
            server.serve(zip());

            eventually(() -> assertThat(List.of(summary(ask(remote())), second.requestBody(slow, "", String.class)))
                    .allMatch(rows -> rows.contains("08:12")));
        }
    }

    @Test
    void aNewEtagForTheSameBytesIsKept() throws IOException {
        byte[] zip = zip();
        server.serve(zip);
        ask(remote());

        server.answer(request -> FeedServer.send(request, 200, zip, "ETag", "\"new\""));

        eventually(() -> assertThat(server.headers("If-None-Match")).contains("\"new\""));
    }

    @Test
    void aPollThatMustNotWaitGivesTheScheduledRows() throws Exception {
        CountDownLatch answer = new CountDownLatch(1);
        server.answer(request -> await().until(() -> answer.getCount() == 0));
        try (PollingConsumer gtfs = camel.getEndpoint(uri("stop=S&realtime=" + server.url()))
                        .createPollingConsumer();
                PollingConsumer siri = camel.getEndpoint("timetable:" + server.url() + "?format=siri")
                        .createPollingConsumer()) {
            gtfs.start();
            siri.start();

            assertThat(summary(gtfs.receiveNoWait().getMessage())).isEqualTo(PLAIN);
            assertThat(siri.receive(10)).isNull();
            assertThat(notes).as("no first wait has run out").isEmpty();
        } finally {
            answer.countDown();
        }
    }

    @Test
    void aListingHoldsUntilARowLeavesOrTheMinuteTurns() throws IOException {
        trip("t1", "r1", "Zinnia", "P1 08:00:30, Z 08:30");
        try (Board board =
                camel.getEndpoint(uri("stop=S"), TimetableEndpoint.class).open()) {
            Listing first = board.listing();

            assertThat(IntStream.of(-1, 0, 30, 31).mapToObj(second -> holdsAt(board, first, second)))
                    .containsExactly(false, true, true, false);
            Listing next = board.listing();
            assertThat(IntStream.of(59, 60).mapToObj(second -> holdsAt(board, next, second)))
                    .containsExactly(true, false);
        }
    }

    private boolean holdsAt(Board board, Listing listing, int second) {
        now = at("08:00").plusSeconds(second);
        return board.holds(listing.validity());
    }

    @Test
    void aConsumerCountsDownBetweenTwoMinutes() throws Exception {
        trip("t1", "r1", "Zinnia", "P1 08:05:20, Z 08:30");
        consume("mill", uri("stop=S&content=countdown&period=1h"));
        eventually(() -> assertThat(bodies).containsEntry("mill", "5"));

        now = now.plusSeconds(21);

        eventually(() -> assertThat(bodies).containsEntry("mill", "4"));
    }
}
