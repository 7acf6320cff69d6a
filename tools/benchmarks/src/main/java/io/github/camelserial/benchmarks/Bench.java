package io.github.camelserial.benchmarks;

import io.github.camelserial.common.SerialBusComponent;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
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

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    final CamelContext camel = new DefaultCamelContext();
    final SerialBusComponent buses = SerialBusComponent.of(camel);
    private final ProducerTemplate template;
    private int routes;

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

    static void pass(Duration time) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(time.toNanos());
    }

    static void await(BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("the signs have not got there within " + PATIENCE.toSeconds() + " s");
            }
            pass(Duration.ofMillis(10));
        }
    }

    /** For a device that answers on time, where a thread that slept until then would add its own lateness. */
    static void spinUntil(long time) {
        while (System.nanoTime() - time < 0) {
            Thread.onSpinWait();
        }
    }

    /** Protobuf warns that the bindings' old code is slow on hostile input. Here it reads only our own messages. */
    static void quietenProtobuf() {
        System.getProperties().putIfAbsent("com.google.protobuf.use_unsafe_pre22_gencode", "true");
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    @Override
    public void close() {
        camel.stop();
    }
}
