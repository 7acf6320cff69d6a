package io.github.camelserial.signs;

import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.signs.history.Showing;
import io.github.camelserial.signs.network.SignStatus;
import io.github.camelserial.signs.testkit.Wire;
import io.github.camelserial.timetable.TimetableComponent;
import io.github.camelserial.timetable.testkit.MadeUpFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.cluster.CamelClusterService;
import org.apache.camel.impl.DefaultCamelContext;
import org.awaitility.core.ThrowingRunnable;

/** An application with one network, whose file, clock and lives a test controls. */
final class Operator implements AutoCloseable {
    /** What a sign at Brücke shows at the timetable's start. */
    static final String DEPARTURES = "7 Süd 08:10";

    final Path file;
    final List<Message> events = new CopyOnWriteArrayList<>();
    final Map<String, Object> beans = new HashMap<>();
    CamelContext camel;
    CamelClusterService cluster;
    volatile Duration timetableAhead = Duration.ZERO;
    private volatile Duration offset = Duration.ZERO;
    private ProducerTemplate template;

    Operator(Path folder) throws IOException {
        file = folder.resolve("network.yaml");
        new MadeUpFeed()
                .add("routes.txt", "q,9,Nine")
                .add("trips.txt", "q,daily,t9,Nord")
                .add("stop_times.txt", "t9,09:00:00,09:00:00,c,1,,", "t9,09:30:00,09:30:00,a,2,,")
                .writeFolder(folder.resolve("feed"));
    }

    /** Writes the file, with those lines below the ones that all tests share. */
    Operator write(String rest) throws IOException {
        return write(file.getFileName().toString(), """
                version: 1
                gtfs: feed
                state: state
                models:
                  small: {rows: 1, width: 240, options: {lines: 4, pollInterval: 100ms}}
                """ + rest + "\n");
    }

    Operator write(String name, String text) throws IOException {
        Files.move(
                Files.writeString(file.resolveSibling("next"), text),
                file.resolveSibling(name),
                StandardCopyOption.ATOMIC_MOVE);
        return this;
    }

    /** The entry of a GCU sign whose id is s and its address. */
    static String sign(Wire wire, int address, String more) {
        return "\n- {id: s%d, port: '%s', address: %d, model: small, %s}"
                .formatted(address, wire.port(), address, more);
    }

    Operator start() throws Exception {
        camel = new DefaultCamelContext();
        beans.forEach(camel.getRegistry()::bind);
        if (cluster != null) {
            camel.addService(cluster);
        }
        camel.getComponent("signs", SignsComponent.class)
                .useClocks(() -> new Moment(now(), Clocks.SYSTEM.now().steady()));
        camel.getComponent("timetable", TimetableComponent.class)
                .useClock(() -> Instant.now().plus(timetableAhead));
        RouteBuilder.addRoutes(
                camel,
                route -> route.from(uri(""))
                        .process(exchange -> events.add(exchange.getIn().copy())));
        camel.start();
        template = camel.createProducerTemplate();
        return this;
    }

    String uri(String options) {
        return "signs:" + file + "?timetableAt=2025-06-02T07:00" + (options.isEmpty() ? "" : "&" + options);
    }

    Instant now() {
        return Instant.now().plus(offset);
    }

    void setClock(String instant) {
        offset = Duration.between(Instant.now(), OffsetDateTime.parse(instant).toInstant());
    }

    /** Sends a body with headers, given as names and values, and returns the answer. */
    Object send(String options, Object body, Object... headers) throws Exception {
        Exchange exchange = template.send(uri(options), sent -> {
            sent.getIn().setBody(body);
            for (int i = 0; i < headers.length; i += 2) {
                sent.getIn().setHeader((String) headers[i], headers[i + 1]);
            }
        });
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
        return exchange.getMessage().getBody();
    }

    <T> List<T> ask(Object body, Class<T> type) throws Exception {
        return ((List<?>) send("", body)).stream().map(type::cast).toList();
    }

    SignStatus status(String id) throws Exception {
        return ask(new SignsOperation.Signs(id), SignStatus.class).get(0);
    }

    Showing showing(String id, Instant at) throws Exception {
        return (Showing) send("", new SignsOperation.History(id, at, null, null));
    }

    <T> List<T> events(Class<T> type) {
        return events.stream()
                .map(Message::getBody)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** Spares a test the time until a dead sign's next probe. */
    void probe() {
        SerialBusComponent.of(camel).usedBuses().forEach(bus -> bus.probeNow(device -> true));
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(30)).untilAsserted(assertion);
    }

    @Override
    public void close() {
        if (camel != null) {
            camel.stop();
        }
    }
}
