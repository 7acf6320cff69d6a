package io.github.camelserial.timetable;

import static org.awaitility.Awaitility.await;

import io.github.camelserial.timetable.model.Departure;
import io.github.camelserial.timetable.model.Notes;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import io.github.camelserial.timetable.testkit.Protobuf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.builder.LambdaRouteBuilder;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A context whose clock stands at 08:00 on 12 March 2025, and a timetable in UTC. At the station Mill, line 1 leaves
 * platform 1 at 08:10 for Zinnia by Birch, and line 2 leaves platform 2 at 08:20 for Yew.
 */
abstract class TimetableTestSupport {

    static final String PLAIN = "1 Zinnia 08:10, 2 Yew 08:20";

    CamelContext camel = new DefaultCamelContext();
    final List<String> notes = new CopyOnWriteArrayList<>();
    final MadeUpFeed feed = new MadeUpFeed();
    volatile Instant now = at("08:00");
    ProducerTemplate template;

    @TempDir
    Path folder;

    @BeforeEach
    void start() {
        feed.files.putAll(Map.of(
                "agency.txt", "agency_id,agency_name,agency_timezone,agency_lang\nbus,Bus,UTC,\nship,Ship,UTC,\n",
                "stops.txt", """
                        stop_id,stop_name,parent_station,platform_code,stop_timezone
                        A,Alder
                        S,Mill
                        P1,Mill,S,1
                        P2,Mill,S,2
                        B,Birch
                        Y,Yew
                        Z,Zinnia
                        """,
                "routes.txt", "route_id,agency_id,route_short_name,route_type\nr1,bus,1,3\nr2,bus,2,704\nr9,ship,9,4\n",
                "trips.txt", "route_id,service_id,trip_id,trip_headsign,direction_id\n",
                "stop_times.txt", "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type\n"));
        trip("t1", "r1", "Zinnia", "A 08:00, P1 08:10, B 08:20, Z 08:30");
        trip("t2", "r2", "Yew", "A 08:10, P2 08:20, Y 08:40");
        trip("t9", "r9", "Zinnia", "A 08:05, B 08:25, Z 08:35");
        begin();
    }

    /** Starts the context anew, as an application with those routes does. */
    final void restart(LambdaRouteBuilder routes) throws Exception {
        stop();
        camel = new DefaultCamelContext();
        RouteBuilder.addRoutes(camel, routes);
        begin();
    }

    final void begin() {
        TimetableComponent timetable = camel.getComponent("timetable", TimetableComponent.class);
        timetable.useClock(() -> now);
        timetable.useNotes(Notes.lines(notes::add));
        camel.start();
        template = camel.createProducerTemplate();
    }

    @AfterEach
    void stop() {
        template.stop();
        camel.stop();
    }

    static Instant at(String time) {
        return Instant.ofEpochSecond(Protobuf.MIDNIGHT).plus(Duration.parse("PT" + time.replace(':', 'H') + "M"));
    }

    /** Adds or replaces a trip. Each halt is a stop, perhaps with a time, or with an arrival and a departure. */
    final void trip(String id, String route, String headsign, String halts) {
        feed.files.computeIfPresent("trips.txt", (name, text) -> text.replaceAll("(?m)^.*,daily," + id + ",.*\n", ""));
        feed.files.computeIfPresent("stop_times.txt", (name, text) -> text.replaceAll("(?m)^" + id + ",.*\n", ""));
        feed.add("trips.txt", String.join(",", route, "daily", id, headsign, "0"));
        int sequence = 1;
        for (String halt : halts.split(", ")) {
            String[] words = halt.split(" ");
            String times = words.length == 1 ? "," : words[1] + "," + words[words.length - 1];
            feed.add("stop_times.txt", id + "," + times + "," + words[0] + "," + sequence++);
        }
    }

    /** The URI of the timetable, which is written when it is first asked for. */
    final String uri(String options) throws IOException {
        Path tables = folder.resolve("gtfs");
        if (!Files.exists(tables)) {
            feed.writeFolder(tables);
        }
        return "timetable:" + tables + "?" + options;
    }

    /** The option for a new live feed, made now. */
    final String live(String entities) throws IOException {
        return live(Protobuf.message(String.valueOf(now.getEpochSecond()), entities));
    }

    final String live(byte[] message) throws IOException {
        return "&realtime=" + Files.write(Files.createTempFile(folder, "live", ".pb"), message);
    }

    final Message ask(String uri) {
        Exchange exchange = template.send(uri, sent -> {});
        if (exchange.getException() != null) {
            throw RuntimeCamelException.wrapRuntimeException(exchange.getException());
        }
        return exchange.getMessage();
    }

    final String body(String options) throws IOException {
        return ask(uri(options)).getBody(String.class);
    }

    @SuppressWarnings("unchecked")
    static List<Departure> departures(Message message) {
        return message.getHeader(TimetableConstants.DEPARTURES, List.class);
    }

    /** The departures of the next 12 hours. A star marks a predicted time, and a cross a cancellation. */
    final String rows(String options) throws IOException {
        return summary(ask(uri(options)));
    }

    final String summary(Message message) {
        return departures(message).stream()
                .filter(row -> row.time().toInstant().isBefore(now.plus(Duration.ofHours(12))))
                .map(row -> (row.line() + " " + row.destination() + " "
                                        + row.leaves().toLocalTime())
                                .strip()
                        + (row.cancelled() ? "x" : row.expected() != null ? "*" : ""))
                .collect(Collectors.joining(", "));
    }

    final void eventually(ThrowingRunnable assertion) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(1))
                .untilAsserted(assertion);
    }
}
