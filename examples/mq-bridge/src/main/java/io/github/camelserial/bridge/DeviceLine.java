package io.github.camelserial.bridge;

import io.github.camelserial.common.endpoint.BusProducer;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.endpoint.KeepingEndpoint;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Command;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.Service;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The Camel producers and the consumer of one device. */
final class DeviceLine implements AutoCloseable {
    private static final int MOST_EVENTS = 1000;

    private final DeviceEndpoint<?, ?> endpoint;
    private final AsyncProducer texts;
    private final AsyncProducer commands;
    private final List<Service> services = new ArrayList<>();
    private final BlockingQueue<String> events = new ArrayBlockingQueue<>(MOST_EVENTS);
    private volatile boolean closed;

    DeviceLine(Target target, Directory directory) {
        endpoint = directory.endpoint(target, true);
        try {
            texts = start(directory.endpoint(target, false).createAsyncProducer());
            commands = start(endpoint.createAsyncProducer());
        } catch (Exception e) {
            services.forEach(Service::stop);
            throw RuntimeCamelException.wrapRuntimeException(e);
        }
        listen();
    }

    /** Whether a text says what should show, so that a newer one makes it needless. */
    boolean takesStatements() {
        return endpoint instanceof KeepingEndpoint;
    }

    /** Whether a letter may be sent although it may have been carried out already. */
    boolean isSafeToRepeat(Letter letter) {
        Object value = letter.command() ? Json.parse(letter.body()) : letter.body();
        Stream<?> items = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
        return items.allMatch(item -> item instanceof Map<?, ?> fields
                ? isSafeToRepeat(fields)
                : !endpoint.scheme().equals("linax"));
    }

    /** Refuses a text that can never be shown, before it takes the place of a good one. */
    void check(Letter letter) {
        Exchange exchange = endpoint.createExchange();
        exchange.getIn().setBody(letter.body());
        ((BusProducer) texts).check(exchange.getIn());
    }

    /** The exchange holds the body and nothing else, so no sender can set a header. */
    CompletableFuture<Exchange> send(Letter letter) {
        Exchange exchange = endpoint.createExchange();
        exchange.getIn().setBody(letter.body());
        return (letter.command() ? commands : texts).processAsync(exchange);
    }

    String outcome(Exchange exchange) {
        return exchange.getMessage().getHeader(endpoint.header("Outcome"), String.class);
    }

    @Nullable
    String nextEvent() {
        return events.poll();
    }

    @Override
    public void close() {
        closed = true;
        services.forEach(Service::stop);
    }

    private boolean isSafeToRepeat(Map<?, ?> given) {
        Map<?, ?> fields = new HashMap<>(given);
        if (!fields.containsKey("operation")) {
            // A piece of a text with looks.
            return takesStatements();
        }
        Class<? extends Command> type = endpoint.operations().type(String.valueOf(fields.remove("operation")));
        return Binder.bind(type, fields).repeatable();
    }

    private void listen() {
        try {
            start(endpoint.createConsumer(exchange -> {
                String event = exchange.getIn().getBody(String.class);
                boolean taken = false;
                while (!taken && !closed) {
                    taken = events.offer(event, 100, TimeUnit.MILLISECONDS);
                }
            }));
        } catch (Exception e) {
            // The broadcast has no events, nor has a sign that never answers.
            LoggerFactory.getLogger(DeviceLine.class).debug("{} has no events: {}", endpoint, e.getMessage());
        }
    }

    private <S extends Service> S start(S service) {
        service.start();
        services.add(service);
        return service;
    }
}
