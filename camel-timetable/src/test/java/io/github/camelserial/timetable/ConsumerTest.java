package io.github.camelserial.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.timetable.testkit.FeedServer;
import io.github.camelserial.timetable.testkit.Protobuf;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.builder.ThreadPoolProfileBuilder;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class ConsumerTest extends TimetableTestSupport {

    private final List<String> pages = new CopyOnWriteArrayList<>();

    private void consume(String id, String uri, Processor more) throws Exception {
        RouteBuilder.addRoutes(
                camel,
                route -> route.from(uri)
                        .routeId(id)
                        .process(exchange -> pages.add(exchange.getIn().getBody(String.class)))
                        .process(more));
    }

    private void consume(String options) throws Exception {
        consume("board", uri(options), exchange -> {});
    }

    private HealthCheck.Result health(String id) {
        return HealthCheckRegistry.get(camel).getCheck(id).orElseThrow().call();
    }

    @Test
    void itEmitsWhenTheRowsChangeAndNotInBetween() throws Exception {
        consume("stop=S&rows=1&period=1h");
        eventually(() -> assertThat(pages).hasSize(1));

        now = at("08:11");

        eventually(() -> assertThat(pages).containsExactly("1\tZinnia\t08:10", "2\tYew\t08:20"));
    }

    @Test
    void aBoardThatIsHiddenWhileItWaitsForAThreadEmitsOnlyOnceItIsRevealed() throws Exception {
        stop();
        camel = new DefaultCamelContext();
        camel.getExecutorServiceManager()
                .registerThreadPoolProfile(
                        new ThreadPoolProfileBuilder("timetable").poolSize(1).build());
        begin();
        List<Hideable> boards = new CopyOnWriteArrayList<>();
        for (String period : List.of("1h", "2h")) {
            consume(period, uri("stop=S&rows=1&period=" + period), page -> {
                if (now.equals(at("08:11"))) {
                    boards.forEach(Hideable::hide);
                }
            });
        }
        eventually(() -> assertThat(pages).hasSize(2));
        camel.getRoutes().forEach(route -> boards.add((Hideable) route.getConsumer()));

        now = at("08:11");
        eventually(() -> assertThat(boards).allMatch(Hideable::isHidden));
        consume("behindBoth", uri("stop=S&rows=1&cells=line"), page -> {});

        eventually(() -> assertThat(pages).contains("2"));
        assertThat(pages).containsOnlyOnce("2\tYew\t08:20");
        boards.forEach(Hideable::reveal);
        eventually(() -> assertThat(pages).filteredOn("2\tYew\t08:20"::equals).hasSize(2));
    }

    @Test
    void anUnchangedPageComesAgainEachPeriod() throws Exception {
        consume("stop=P1&period=20ms");

        eventually(() -> assertThat(pages).hasSizeGreaterThan(3).containsOnly("1\tZinnia\t08:10"));
    }

    @Test
    void aPageThatFailsComesAgainLongBeforeThePeriod() throws Exception {
        consume("board", uri("stop=P1&period=1h"), exchange -> {
            if (pages.size() == 1) {
                throw new IOException("no answer");
            }
        });

        eventually(() -> assertThat(pages).hasSize(2));
    }

    @Test
    void aClockWithAStatedStartRunsOnFromTheFirstRows() throws Exception {
        String options = "stop=P1&cells=minutes&at=2025-07-01T08:00";
        now = at("15:00");
        assertThat(body(options)).isEqualTo("10 min");

        now = at("15:04");

        assertThat(body(options)).isEqualTo("6 min");
    }

    @Test
    void enrichAndPollEnrichGetThePresentRows() throws Exception {
        String uri = uri("stop=S&rows=1");
        RouteBuilder.addRoutes(camel, route -> {
            route.from("direct:enrich").enrich(uri);
            route.from("direct:poll").pollEnrich(uri);
        });
        assertThat(ask("direct:poll").getBody()).isEqualTo("1\tZinnia\t08:10");

        now = at("08:11");

        assertThat(List.of("direct:enrich", "direct:poll"))
                .allSatisfy(route -> assertThat(ask(route).getBody()).isEqualTo("2\tYew\t08:20"));
    }

    @Test
    void routesShareOneReadingAndOneLiveFeedWhichTheLastToStopEnds() throws Exception {
        feed.add("stop_times.txt", "ghost,09:00,09:00,P1,1", "ghost,09:10,09:10,B,2");
        try (FeedServer server = new FeedServer()) {
            server.serve(Protobuf.message("08:00", "update{trip{trip_id:t1} delay:60}"));
            String uri = uri("rows=1&pollInterval=1h&realtime=" + server.url() + "&stop=");
            restart(route -> List.of("P1", "B")
                    .forEach(stop -> route.from(uri + stop)
                            .routeId(stop)
                            .process(exchange -> pages.add(exchange.getIn().getBody(String.class)))));

            eventually(() -> assertThat(pages).containsExactlyInAnyOrder("1\tZinnia\t08:11", "1\tZinnia\t08:21"));
            assertThat(notes).as("the warning of each reading").hasSize(1);
            assertThat(server.requests).hasSize(1);

            camel.getRouteController().stopRoute("P1");
            assertThat(HealthCheckRegistry.get(camel).getCheck("timetable:gtfs"))
                    .isPresent();
            camel.getRouteController().stopRoute("B");
            assertThat(HealthCheckRegistry.get(camel).getCheck("timetable:gtfs"))
                    .isEmpty();

            server.serve(Protobuf.message("08:00", "update{trip{trip_id:t1} delay:120}"));
            camel.getRouteController().startRoute("P1");
            eventually(() -> assertThat(pages).hasSize(3).endsWith("1\tZinnia\t08:12"));
        }
    }

    @Test
    void aStopThatComesLaterGetsItsLiveDataAndAWrongOneHarmsNoOther() throws Exception {
        try (FeedServer server = new FeedServer()) {
            server.serve(Protobuf.message("08:00", "update{trip{trip_id:t9} delay:60}"));
            String live = "&realtime=" + server.url();
            assertThat(rows("stop=S" + live)).isEqualTo(PLAIN);

            assertThatThrownBy(() -> rows("stop=Nowhere" + live)).hasStackTraceContaining("unknown stop");

            assertThat(rows("stop=B" + live)).isEqualTo("1 Zinnia 08:20, 9 Zinnia 08:26*");
            assertThat(rows("stop=S" + live)).isEqualTo(PLAIN);
        }
    }

    @Test
    void aReplacedTimetableIsPickedUpUnlessItIsBrokenOrLacksTheStop() throws Exception {
        Path zip = feed.writeZip(folder.resolve("feed.zip"), "", StandardCharsets.UTF_8);
        consume("board", "timetable:" + zip + "?stop=P1", exchange -> {});

        Files.writeString(zip, "half a download");
        eventually(() -> assertThat(notes).anyMatch(note -> note.matches(".*old timetable stays.*whole zip.*")));
        feed.replace("stops.txt", "P1,", "Q1,").writeZip(zip, "", StandardCharsets.UTF_8);
        eventually(() -> assertThat(notes).anyMatch(note -> note.matches(".*old timetable stays.*unknown stop.*")));
        feed.replace("stops.txt", "Q1,", "P1,")
                .replace("stop_times.txt", "08:10", "08:15")
                .writeZip(zip, "", StandardCharsets.UTF_8);

        eventually(() -> assertThat(pages.stream().distinct()).containsExactly("1\tZinnia\t08:10", "1\tZinnia\t08:15"));
    }

    @Test
    void aTimetableThatRunsOutIsReportedOnceAndIsDown() throws IOException {
        assertThat(rows("stop=S")).isEqualTo(PLAIN);
        assertThat(health("timetable:gtfs").getDetails()).containsEntry("validUntil", "2025-12-31");

        now = Instant.parse("2026-01-01T07:00:00Z");

        assertThat(List.of(body("stop=S"), body("stop=S"))).containsOnly("\tNo departures\t");
        assertThat(notes).singleElement().asString().contains("has expired");
        assertThat(health("timetable:gtfs").getState()).isEqualTo(HealthCheck.State.DOWN);
    }

    @Test
    void healthHasTheAgeOfALiveFeedAndTheShareThatMatches() throws IOException {
        Path file = Files.write(
                folder.resolve("live.pb"),
                Protobuf.message(
                        "07:59",
                        "update{trip{trip_id:t1} delay:60}; update{trip{trip_id:t9} delay:60}; update{trip{trip_id:old}};"
                                + "update{trip{trip_id:t2 start_date:20300101}}"));
        assertThat(rows("stop=S&realtime=" + file)).startsWith("1 Zinnia 08:11*");
        assertThat(health("timetable:live:live.pb").getState()).isEqualTo(HealthCheck.State.UP);
        assertThat(health("timetable:live:live.pb").getDetails())
                .containsEntry("ageSeconds", 60L)
                .containsEntry("updates", 4)
                .containsEntry("matchedShare", 0.5);

        now = at("08:10");

        assertThat(rows("stop=S&realtime=" + file)).isEqualTo(PLAIN);
        assertThat(health("timetable:live:live.pb").getState()).isEqualTo(HealthCheck.State.DOWN);
    }

    @Test
    void noThreadOutlivesTheContext() throws Exception {
        consume("stop=S" + live(""));
        eventually(() -> assertThat(pages).isNotEmpty());

        camel.stop();

        eventually(() -> assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().contains("timetable")));
    }
}
