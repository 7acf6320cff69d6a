package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.error.StateNotStoredException;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.testkit.CapturedLog;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.ConfigureClock;
import io.github.camelserial.gcu.protocol.ConfigureInputs;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.Layout;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Rolling;
import io.github.camelserial.gcu.protocol.SetClock;
import io.github.camelserial.gcu.protocol.SetOutputs;
import io.github.camelserial.gcu.protocol.Span;
import io.github.camelserial.gcu.protocol.Text;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.camel.AsyncProducer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.processor.state.MemoryStateRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each {@link Host} is a life of the application; the signs outlast them. */
class StoredStateTest {
    private static final String ONE = "gcu:bus1?address=1";
    private static final String TWO = "gcu:bus1?address=2";

    @TempDir
    Path folder;

    private final SimulatedSign one = SignsTestSupport.sign(1, 8, true);
    private final SimulatedSign two = SignsTestSupport.sign(2, 8, true);
    private final SimulatedSign unnamed = SignsTestSupport.sign(9, 8, true);
    private final Repository repository = new Repository();
    private volatile Instant now = Instant.parse("2030-01-31T12:00:00Z");

    private static final class Repository extends MemoryStateRepository {
        private final Set<String> threads = ConcurrentHashMap.newKeySet();
        private final AtomicInteger writes = new AtomicInteger();
        private final ReentrantLock disk = new ReentrantLock();
        private volatile boolean full;

        @Override
        public void setState(String key, String value) {
            threads.add(Thread.currentThread().getName());
            disk.lock();
            disk.unlock();
            if (full) {
                throw new IllegalStateException("No space left on device");
            }
            writes.incrementAndGet();
            super.setState(key, value);
        }

        /** Camel's own forgets all when it stops. */
        @Override
        protected void doStop() {}
    }

    private final class Host implements AutoCloseable {
        final CamelContext context = new DefaultCamelContext();
        final ProducerTemplate template;

        Host(Object state) {
            context.getRegistry().bind("repository", repository);
            SerialBusComponent buses = SerialBusComponent.of(context);
            buses.useClock(() -> now);
            List.of("bus1", "bus2").forEach(bus -> buses.addBus(bus, "sim:?baudRate=921600&state=" + state));
            List.of(one, two, unnamed).forEach(buses.simulation("bus1")::add);
            context.start();
            template = context.createProducerTemplate();
        }

        Exchange send(String uri, Object body) {
            return template.send(uri, exchange -> exchange.getIn().setBody(body));
        }

        String text(String uri) {
            return template.requestBody(uri, new ReadState(), DeviceState.class).text();
        }

        @Override
        public void close() {
            template.stop();
            context.stop();
        }
    }

    /** What a kill at this moment would leave. */
    private Path snapshot(String name) throws IOException {
        Path copy = Files.createDirectory(folder.resolve(name));
        Files.copy(folder.resolve("bus1.gcu.state"), copy.resolve("bus1.gcu.state"));
        return copy;
    }

    @Test
    void whateverEndsAnExchangeIsOnTheDiskByThen() throws IOException {
        Map<Path, String> expected = new LinkedHashMap<>();
        try (Host host = new Host(folder)) {
            host.send(ONE, "delivered");
            expected.put(snapshot("a"), "delivered");
            host.send(ONE, new InsertLine(0, 0));
            expected.put(snapshot("b"), "\ndelivered");
            host.send(ONE, "too\ntall\n".repeat(5));
            expected.put(snapshot("c"), "\ndelivered");
            one.powerOff();
            host.send(ONE + "&waitFor=accepted", "accepted");
            expected.put(snapshot("d"), "accepted");
            assertThat(host.send(ONE + "&timeout=10ms&guardTime=0", "failed").getException())
                    .isNotNull();
            expected.put(snapshot("e"), "failed");
        }
        expected.forEach((state, text) -> {
            try (Host host = new Host(state)) {
                assertThat(host.text(ONE)).isEqualTo(text);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void storedSignsAreTakenUpByTheFirstEndpointOfTheirKind(boolean inRepository) {
        Object state = inRepository ? "#repository" : folder;
        two.expectGroup(32);
        try (Host host = new Host(state)) {
            host.send(ONE + "&hostTimeout=1h", "Platform 3");
            host.send(TWO + "&group=32&validFor=1m&fallbackText=over", "Train in 1 min");
            host.send("gcu:bus1?address=all&broadcastAddress=127&layer=9&line=1&validFor=1m", "Strike");
            host.send("gcu:bus2?address=1", "another bus");
        }
        one.powerCycle();
        two.powerCycle();
        now = now.plusSeconds(60);
        List<GcuCommand> seen = SignsTestSupport.watch(two);

        try (Host host = new Host(state)) {
            host.send("gcu:bus1?address=3", "another");

            SignsTestSupport.awaitShown(one, "Platform 3");
            SignsTestSupport.awaitShown(two, "over");
            SignsTestSupport.awaitShown(unnamed, "");
            assertThat(one.hostTimeout()).isEqualTo(Duration.ofHours(1));
            assertThat(seen).doesNotContain(new Text(0, 0, "Train in 1 min"));
            assertThat(host.text("gcu:bus2?address=1")).isEqualTo("another bus");
        }
    }

    @Test
    void aStoreThatFailsFailsTheExchangeAndCatchesUp() {
        try (Host host = new Host("#repository")) {
            repository.full = true;
            for (String uri : List.of(ONE, ONE, ONE + "&waitFor=accepted")) {
                assertThat(host.send(uri, "train").getException())
                        .isInstanceOf(StateNotStoredException.class)
                        .hasMessageContainingAll("gcu 1", "No space left");
            }
            assertThat(SignsTestSupport.shown(one)).isEqualTo("train");
            assertThat(host.send(ONE, new KeepAlive()).getException()).isNull();

            repository.full = false;
            assertThat(host.send(TWO, "bus").getException()).isNull();
            assertThat(repository.getState("bus1.gcu/1")).contains("train");
        }
    }

    @Test
    void aSlowStoreHoldsUpNoSignAndGetsItsWritesInGroups() throws Exception {
        try (Host host = new Host("#repository")) {
            AsyncProducer producer = host.context.getEndpoint(ONE).createAsyncProducer();
            host.context.addService(producer);
            List<CompletableFuture<Exchange>> exchanges = new ArrayList<>();
            repository.disk.lock();
            try {
                for (int i = 0; i < 50; i++) {
                    Exchange exchange = producer.getEndpoint().createExchange();
                    exchange.getIn().setBody("n" + i);
                    exchanges.add(producer.processAsync(exchange));
                    SignsTestSupport.awaitShown(one, "n" + i);
                }
                assertThat(exchanges).noneMatch(CompletableFuture::isDone);
            } finally {
                repository.disk.unlock();
            }
            assertThat(exchanges)
                    .allSatisfy(end -> assertThat(end.join().getException()).isNull());
            assertThat(repository.writes).hasValueLessThan(5);
            assertThat(repository.threads).allMatch(name -> name.contains("SerialBusState"));
        }
    }

    @Test
    void aDamagedEntryOfARepositoryIsSetAside() {
        try (Host host = new Host("#repository")) {
            host.send(ONE, "one");
            host.send(TWO, "two");
        }
        repository.setState("bus1.gcu/1", "{\"options\":");

        try (CapturedLog log = new CapturedLog();
                Host host = new Host("#repository")) {
            assertThat(List.of(host.text(ONE), host.text(TWO))).containsExactly("", "two");
            assertThat(log.warnings()).singleElement().asString().contains("bus1.gcu/1.damaged");
        }
    }

    @Test
    void aStoreThatCannotBeUsedKeepsTheEndpointFromStarting() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        Map.of(file, "is a file, not a folder", "#nothing", "names no StateRepository")
                .forEach((state, error) -> {
                    try (Host host = new Host(state)) {
                        assertThatException()
                                .isThrownBy(() -> host.template.sendBody(ONE, "train"))
                                .withStackTraceContaining(error);
                    }
                });
    }

    /** The sample is what the first release of the format wrote. It must never be changed. */
    @Test
    void version1OpensWhole() throws IOException {
        try (InputStream sample = getClass().getResourceAsStream("/version-1.state")) {
            Files.copy(sample, folder.resolve("bus1.gcu.state"));
        }
        try (Host host = new Host(folder)) {
            assertThat(host.text("gcu:bus1?address=3")).as("a sign that is new").isEqualTo("\n\n\nStrike");
            SignsTestSupport.awaitShown(one, "S1   Zürich\nS2 late\n\nStrike");
            await().untilAsserted(() -> assertThat(one.outputs()).isEqualTo(5));
            assertThat(one.hostTimeout()).isEqualTo(Duration.ofHours(1));
            assertThat(one.fields(0, 1).get(0).text()).isEqualTo(RichText.of(Span.plain("S2 "), Span.blinking("late")));
            assertThat(one.page(2)).startsWith("part");
            assertThat(host.text(TWO)).isEqualTo("soon\n\n\nStrike");

            now = now.plus(Duration.ofHours(1));
            SignsTestSupport.awaitShown(one, "over\nS2 late");
            assertThat(host.text(TWO)).isEmpty();
            assertThat(folder.resolve("bus1.gcu.state.damaged")).doesNotExist();
        }
    }

    @Test
    void everySetUpComesBack() {
        List<GcuCommand> setUps = List.of(
                new Configure(Duration.ofMillis(90_500), new Layout(1, 2, 3, 4, 5, 6)),
                SignsTestSupport.rotation(3, 1),
                new Rolling(true),
                new ConfigureInputs(List.of(1, 2), 3, 4),
                new SetOutputs(7),
                Binder.bind(
                        ConfigureClock.class, Map.of("time", Map.of("line", 1, "from", 2, "to", 90, "format", "h12"))));
        LocalDateTime noon = LocalDateTime.parse("2030-01-31T12:00:00");
        try (Host host = new Host(folder)) {
            assertThat(host.send(ONE, setUps).getException()).isNull();
            host.send(ONE, new SetClock(noon));
        }
        List<GcuCommand> seen = SignsTestSupport.watch(one);
        now = now.plusSeconds(90);

        try (Host host = new Host(folder)) {
            host.text(ONE);
            await().untilAsserted(
                            () -> assertThat(seen).containsAll(setUps).contains(new SetClock(noon.plusSeconds(90))));
        }
    }

    @Test
    void aSignThatOnlyAConsumerNamesKeepsItsStoredOptions() throws Exception {
        try (Host host = new Host(folder)) {
            host.send(ONE + "&verifyInterval=20ms", "Harbour");
        }
        List<GcuCommand> seen = SignsTestSupport.watch(one);
        try (Host host = new Host(folder)) {
            RouteBuilder.addRoutes(
                    host.context, route -> route.from(ONE + "&events=offline").stop());

            await().until(() ->
                    seen.stream().anyMatch(command -> command.payload().get(0) == 0x3c));
        }
    }

    @Test
    void moreBusesThanWritersAreAllStored() throws Exception {
        try (Host host = new Host("#repository")) {
            List<AsyncProducer> producers = new ArrayList<>();
            for (int i = 0; i < 20; i++) {
                SerialBusComponent.of(host.context).addBus("many" + i, "sim:?state=#repository");
                producers.add(host.context
                        .getEndpoint("gcu:many" + i + "?address=1&waitFor=accepted")
                        .createAsyncProducer());
                host.context.addService(producers.get(i));
            }
            List<CompletableFuture<Exchange>> sent = new ArrayList<>();
            repository.disk.lock();
            for (AsyncProducer producer : producers) {
                Exchange exchange = producer.getEndpoint().createExchange();
                exchange.getIn().setBody("Harbour");
                sent.add(producer.processAsync(exchange));
            }
            repository.disk.unlock();

            await().until(() -> sent.stream().allMatch(CompletableFuture::isDone));
            assertThat(sent).noneMatch(exchange -> exchange.join().isFailed());
        }
    }
}
