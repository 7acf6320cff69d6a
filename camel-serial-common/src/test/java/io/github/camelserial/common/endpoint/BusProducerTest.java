package io.github.camelserial.common.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.DeviceTestSupport;
import io.github.camelserial.common.testkit.Meter;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.camel.AsyncCallback;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.Test;

/** How a producer uses threads: the sender's, and those on which exchanges go on. */
class BusProducerTest extends DeviceTestSupport {
    private static final String METER = "serialbus:bus1?framing=delimited&end=0a&timeout=1m";

    @Override
    protected List<Meter> devices() {
        return List.of(new Meter());
    }

    @Override
    protected String busOptions() {
        return "baudRate=4000000&queueSize=200";
    }

    private AsyncProducer producer(String uri) throws Exception {
        AsyncProducer producer = context.getEndpoint(uri).createAsyncProducer();
        context.addService(producer);
        return producer;
    }

    private static Exchange asking(AsyncProducer producer, Object text) {
        Exchange exchange = producer.getEndpoint().createExchange();
        exchange.getIn().setBody(text.toString());
        return exchange;
    }

    private int waiting() {
        return SerialBusComponent.of(context).bus("bus1").status().line().queueDepth();
    }

    /** The first request gets no answer, so the rest fill the queue. */
    private void fillTheQueue(AsyncProducer others, AsyncCallback callback) throws Exception {
        AsyncProducer stuck = producer(METER + "&retries=0");
        stuck.process(asking(stuck, "?"), sync -> {});
        await().until(() -> written().size() == 1);
        IntStream.range(1, 200).forEach(i -> others.process(asking(others, i), callback));
    }

    @Test
    void theCallbackSaysWhatProcessReturnsAndEachExchangeGetsItsOwnAnswer() throws Exception {
        AsyncProducer producer = producer(METER);
        for (int i = 0; i < 2000; i++) {
            Exchange exchange = asking(producer, i);
            CompletableFuture<Boolean> done = new CompletableFuture<>();

            assertThat(producer.process(exchange, done::complete)).isEqualTo(done.join());
            assertThat(exchange.getMessage().getBody(String.class)).isEqualTo(Integer.toString(i));
        }
        assertThat(written()).hasSize(2000);
    }

    @Test
    void aBurstWaitsForRoomAndKeepsItsOrder() throws Exception {
        AsyncProducer producer = producer(METER + "&blockWhenFull=true");

        List<CompletableFuture<Exchange>> sent = IntStream.range(0, 2000)
                .mapToObj(i -> producer.processAsync(asking(producer, i)))
                .toList();

        assertThat(sent).noneMatch(exchange -> exchange.join().isFailed());
        assertThat(written())
                .isEqualTo(IntStream.range(0, 2000)
                        .mapToObj(i -> Bytes.ascii(i + "\n").toString())
                        .toList());
    }

    @Test
    void aBlockedSenderGivesUpAfterOfferTimeoutOrWhenItsRouteStops() throws Exception {
        fillTheQueue(producer(METER), sync -> {});
        assertThat(failure(METER + "&blockWhenFull=true&offerTimeout=20", "a")).isInstanceOf(QueueFullException.class);

        AsyncProducer patient = producer(METER + "&blockWhenFull=true");
        Exchange blocked = asking(patient, "b");
        Thread sender = new Thread(() -> patient.process(blocked, sync -> {}));
        sender.start();
        await().until(() -> sender.getState() == Thread.State.TIMED_WAITING);
        patient.stop();
        sender.join();

        await().until(() -> blocked.getException() != null);
        assertThat(blocked.getException()).isInstanceOf(BusStoppedException.class);
        assertThat(waiting()).isEqualTo(200);
    }

    @Test
    void aLostPortAndSlowErrorHandlersTakeABoundedNumberOfThreads() throws Exception {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        CompletableFuture<Void> handled = new CompletableFuture<>();
        AtomicInteger ended = new AtomicInteger();
        fillTheQueue(producer(METER), sync -> {
            threads.add(Thread.currentThread());
            handled.join();
            ended.incrementAndGet();
        });

        wire().unplug();
        await().until(() -> waiting() == 0);
        handled.complete(null);

        await().until(() -> ended.get() == 199);
        assertThat(threads).hasSizeLessThanOrEqualTo(20);
    }

    @Test
    void callbacksMayAllWaitForTheSameBusAgain() throws Exception {
        AsyncProducer producer = producer(METER);
        List<String> answers = new CopyOnWriteArrayList<>();

        for (int i = 0; i < 100; i++) {
            producer.process(
                    asking(producer, i), sync -> answers.add(template.requestBody(METER, "again", String.class)));
        }

        await().until(() -> answers.size() == 100);
        assertThat(answers).containsOnly("again");
    }
}
