package io.github.camelserial.serialctl;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.endpoint.BusEndpoint;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.json.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.jspecify.annotations.Nullable;

/** Sends bodies through an endpoint's producer, one at a time. */
final class Sender implements AutoCloseable {
    private final BusEndpoint endpoint;
    private final Producer producer;

    Sender(BusEndpoint endpoint) throws Exception {
        this.endpoint = endpoint;
        producer = endpoint.createProducer();
        producer.start();
    }

    /** A text that was only accepted is still in the queue, and would end with the process. */
    @Override
    public void close() {
        Bus bus = SerialBusComponent.of(endpoint.getCamelContext()).bus(endpoint.getBus());
        while (bus.status().line().queueDepth() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        producer.stop();
    }

    /** Returns the {@code outcome}, with the {@code reply} of a query, or throws the exchange's failure. */
    Map<String, Object> send(@Nullable Object body, Map<String, Object> headers) throws Exception {
        Exchange exchange = endpoint.createExchange();
        exchange.getIn().setBody(body);

        exchange.getIn().getHeaders().putAll(headers);
        producer.process(exchange);
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("outcome", exchange.getMessage().getHeader(endpoint.header("Outcome")));
        Object reply = exchange.getMessage().getBody();
        if (reply != body && reply != null) {
            boolean jsonText = endpoint.isJson() && endpoint instanceof DeviceEndpoint;
            result.put("reply", jsonText ? Objects.requireNonNull(Json.parse(reply.toString())) : reply);
        }
        return result;
    }
}
