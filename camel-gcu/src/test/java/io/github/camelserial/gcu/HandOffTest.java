package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.message.Forget;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.testkit.Host;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Forces what chance seldom finds. The bus's thread reads the clock and passes bytes to listeners all along a message's
 * way. It is held at each of those points in turn, while another thread acts, and the sign must be kept right after.
 */
class HandOffTest {

    private static final String SIGN = "gcu:bus1?address=1&lines=8&timeout=5s&pollInterval=20ms";

    private final SimulatedSign sign = SignsTestSupport.sign(1, 8, true);
    private final AtomicInteger pointsToPass = new AtomicInteger(-1);
    private volatile Instant now = Instant.parse("2030-01-31T12:00:00Z");
    private volatile FutureTask<Void> interference;

    enum Act {
        STOP_PRODUCER,
        STOP_LAST_PRODUCER,
        NEWER_TEXT,
        FORGET,
        UNPLUG
    }

    /** Lets the other thread run until it is done or waits for this one. */
    private void point() {
        if (Thread.currentThread().getName().endsWith("serialbus-bus1") && pointsToPass.getAndDecrement() == 0) {
            Thread other = new Thread(interference);
            other.start();
            while (other.getState() == Thread.State.RUNNABLE) {
                Thread.yield();
            }
        }
    }

    private Moment readClock() {
        point();
        return Moment.of(now);
    }

    private static Stream<Arguments> acts() {
        return Stream.of(Act.values())
                .flatMap(act -> Stream.of("delivered", "queued").map(waitFor -> Arguments.of(act, waitFor)));
    }

    @ParameterizedTest
    @MethodSource("acts")
    void theSignIsKeptRightWhereverTheBusIsInterrupted(Act act, String waitFor) throws Exception {
        try (Host host = new Host(null, this::readClock, sign)) {
            host.buses.bus("bus1").monitor(event -> point());
            for (int point = 0; point < 20; point++) {
                Producer other = host.context.getEndpoint(SIGN).createProducer();
                if (act != Act.STOP_LAST_PRODUCER) {
                    other.start();
                }
                interfere(host, act, SIGN + "&validFor=1m&fallbackText=over&waitFor=" + waitFor, point);
                checkKeeping(host, "at " + point);
                other.stop();
                host.template.cleanUp();
                host.template.stop();
                host.template.start();
            }
        }
    }

    private void interfere(Host host, Act act, String uri, int point) throws Exception {
        AsyncProducer producer = host.context.getEndpoint(uri).createAsyncProducer();
        producer.start();
        interference = new FutureTask<>(
                () -> {
                    switch (act) {
                        case NEWER_TEXT -> host.exchange(SIGN, "newer");
                        case FORGET -> host.exchange(SIGN, new Forget());
                        case UNPLUG -> host.wire().unplug();
                        default -> producer.stop();
                    }
                },
                null);
        pointsToPass.set(point);
        Exchange exchange = producer.getEndpoint().createExchange();
        exchange.getIn().setBody("one " + point + "\ntwo " + point);
        CompletableFuture<Exchange> end = producer.processAsync(exchange);
        interference.get(30, TimeUnit.SECONDS);
        host.wire().plugIn();
        end.get(30, TimeUnit.SECONDS);
        producer.stop();
    }

    /** The text, if it counts, runs out, and the sign is refilled after a power cut. */
    private void checkKeeping(Host host, String text) {
        await().until(() -> !host.exchange(SIGN + "&line=4", text).isFailed());
        now = now.plusSeconds(60);
        host.drain();
        sign.powerCycle();
        await().untilAsserted(() -> assertThat(sign.shown().get(4)).isEqualTo(text));
        await().untilAsserted(() -> assertThat(sign.shown().get(0)).isIn("", "over", "newer"));
    }
}
