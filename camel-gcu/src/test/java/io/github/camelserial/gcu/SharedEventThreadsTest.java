package io.github.camelserial.gcu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.gcu.protocol.SignError;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;

class SharedEventThreadsTest extends SignsTestSupport {

    private static final int CONSUMERS = 100;

    @Test
    void manyConsumersShareFewThreadsAndEachHasItsEventsInOrder() throws Exception {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        List<List<Object>> heard = new ArrayList<>();
        CompletableFuture<Void> stuck = new CompletableFuture<>();
        RouteBuilder.addRoutes(context, routes -> {
            routes.from(ONE + "&events=error").process(exchange -> stuck.join());
            for (int consumer = 0; consumer < CONSUMERS; consumer++) {
                List<Object> own = new CopyOnWriteArrayList<>();
                heard.add(own);
                routes.from(ONE + "&events=error").process(exchange -> {
                    threads.add(Thread.currentThread());
                    own.add(exchange.getIn().getBody());
                });
            }
        });
        List<SignError> errors = IntStream.rangeClosed(1, 5)
                .mapToObj(code -> new SignError(code, 0))
                .toList();

        try {
            errors.forEach(one::report);
            await().untilAsserted(() ->
                    assertThat(heard).allSatisfy(own -> assertThat(own).isEqualTo(errors)));
            assertThat(threads.size()).isLessThan(CONSUMERS / 2);
        } finally {
            stuck.complete(null);
        }
    }
}
