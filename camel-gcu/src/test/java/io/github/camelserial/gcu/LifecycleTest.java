package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.protocol.SetOutputs;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.Test;

class LifecycleTest extends GcuTestSupport {

    @Override
    protected PortKind portKind() {
        return PortKind.TCP;
    }

    @Test
    void aThousandStartsAndStopsLeaveNoThreadAndNoConnection() throws Exception {
        consume("gcu:bus1?address=3&events=error");
        String route = context.getRoutes().get(0).getId();
        context.getRouteController().stopRoute(route);
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        for (int round = 0; round < 1000; round++) {
            context.getRouteController().startRoute(route);
            if (round % 50 == 0) {
                await().pollInterval(Duration.ofMillis(1)).until(() -> farEnd().connections() > 0);
            }
            context.getRouteController().stopRoute(route);
        }

        await().untilAsserted(() -> assertThat(farEnd().connections()).isZero());
        await().untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> !before.contains(thread))
                .map(Thread::getName)
                .noneMatch(name -> name.contains("bus1")));
    }

    @Test
    void aStopEndsEveryWaitingExchange() throws Exception {
        sign.powerOff();
        AsyncProducer producer = context.getEndpoint(SIGN + "&timeout=1m").createAsyncProducer();
        producer.start();
        List<CompletableFuture<Exchange>> waiting = IntStream.range(0, 50)
                .mapToObj(number -> {
                    Exchange exchange = producer.getEndpoint().createExchange();
                    exchange.getIn().setBody(new SetOutputs(number));
                    return producer.processAsync(exchange);
                })
                .toList();

        producer.stop();

        assertThat(waiting)
                .allSatisfy(exchange -> assertThat(
                                exchange.get(30, TimeUnit.SECONDS).getException())
                        .isInstanceOf(BusStoppedException.class));
    }
}
