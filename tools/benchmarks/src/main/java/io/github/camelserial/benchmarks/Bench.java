package io.github.camelserial.benchmarks;

import io.github.camelserial.common.SerialBusComponent;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.camel.AsyncProducer;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;

/** A running Camel context with one bus, and the means to time it. */
final class Bench implements AutoCloseable {
    static final int SIGNS = 31;

    final CamelContext camel = new DefaultCamelContext();
    final SerialBusComponent buses = SerialBusComponent.of(camel);
    private final ProducerTemplate template;
    private int routes;

    /** One round trip. */
    interface Trip {
        void run() throws Exception;
    }

    Bench(String port) {
        buses.addBus("b", port);
        camel.start();
        template = camel.createProducerTemplate();
    }

    /** Sends the body through a route that ends in the URI, and waits. */
    Trip route(String uri, Object body) throws Exception {
        String entry = "direct:in" + routes++;
        RouteBuilder.addRoutes(camel, route -> route.from(entry).to(uri));
        Endpoint endpoint = camel.getEndpoint(entry);
        return () -> template.requestBody(endpoint, body);
    }

    AsyncProducer producer(String uri) throws Exception {
        AsyncProducer producer = camel.getEndpoint(uri).createAsyncProducer();
        camel.addService(producer);
        return producer;
    }

    static CompletableFuture<Exchange> send(AsyncProducer producer, Object body) {
        Exchange exchange = producer.getEndpoint().createExchange();
        exchange.getIn().setBody(body);
        return producer.processAsync(exchange);
    }

    /** Trips a second over that many seconds, after as many to warm up. */
    static double rate(int seconds, Trip trip) throws Exception {
        timed(seconds, trip);
        return timed(seconds, trip);
    }

    static void pass(Duration time) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(time.toNanos());
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private static double timed(int seconds, Trip trip) throws Exception {
        long start = System.nanoTime();
        int count = 0;
        while (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(seconds)) {
            trip.run();
            count++;
        }
        return count * 1e9 / (System.nanoTime() - start);
    }

    @Override
    public void close() {
        camel.stop();
    }
}
