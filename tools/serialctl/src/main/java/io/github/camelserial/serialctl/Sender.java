package io.github.camelserial.serialctl;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.endpoint.BusEndpoint;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.json.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** Sends bodies through an endpoint's producer. */
public final class Sender implements AutoCloseable {
    private final BusEndpoint endpoint;
    private final AsyncProducer producer;

    public Sender(BusEndpoint endpoint) throws Exception {
        this.endpoint = endpoint;
        producer = endpoint.createAsyncProducer();
        producer.start();
    }

    /** A message that was only accepted or queued may still wait for the line, and would end with the process. */
    @Override
    public void close() {
        Bus bus = SerialBusComponent.of(endpoint.getCamelContext()).bus(endpoint.getBus());
        while (hasWork(bus) && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        producer.stop();
    }

    /** Queued messages would wait for good for a device or port that is down. */
    private static boolean hasWork(Bus bus) {
        Status line = bus.status().line();
        int held = bus.reports().stream()
                .filter(device -> device.state() == Status.State.DOWN)
                .mapToInt(DeviceReport::queueDepth)
                .sum();
        return line.state() != Status.State.DOWN && line.queueDepth() > held;
    }

    /** Returns the {@code outcome}, with the {@code reply} of a query, or throws the exchange's failure. */
    public Map<String, Object> send(@Nullable Object body, Map<String, Object> headers) throws Exception {
        try {
            return sendAhead(body, headers).get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        }
    }

    /** Like {@link #send}, without waiting. */
    @SuppressWarnings("FutureReturnValueIgnored")
    CompletableFuture<Map<String, Object>> sendAhead(@Nullable Object body, Map<String, Object> headers) {
        Exchange exchange = endpoint.createExchange();
        exchange.getIn().setBody(body);
        exchange.getIn().getHeaders().putAll(headers);
        CompletableFuture<Map<String, Object>> result = new CompletableFuture<>();
        producer.process(exchange, sync -> {
            if (exchange.getException() == null) {
                result.completeAsync(() -> resultOf(exchange, body), Runnable::run);
            } else {
                result.completeExceptionally(exchange.getException());
            }
        });
        return result;
    }

    private Map<String, Object> resultOf(Exchange exchange, @Nullable Object body) {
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
