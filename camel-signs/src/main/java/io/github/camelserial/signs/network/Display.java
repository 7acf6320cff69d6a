package io.github.camelserial.signs.network;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.layout.Table;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.signs.inventory.Wiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import org.apache.camel.AsyncProducer;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.Service;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.support.service.ServiceHelper;
import org.apache.camel.util.function.ThrowingFunction;
import org.jspecify.annotations.Nullable;

/** The endpoints of one device. They are its own, so that no cache of the context ever stops one. */
final class Display implements AutoCloseable {

    private final CamelContext camel;
    private final Wiring wiring;
    private final Map<String, String> shared;
    private final Map<Map<String, String>, AsyncProducer> producers = new HashMap<>();
    private final List<Service> started = new ArrayList<>();
    private boolean closed;

    /** All its endpoints have the {@code shared} options. */
    Display(CamelContext camel, Wiring wiring, Map<String, String> shared) {
        this.camel = camel;
        this.wiring = wiring;
        this.shared = shared;
    }

    /** Makes the endpoint with those options ahead of its first use. A wrong option fails here. */
    synchronized AsyncProducer producer(Map<String, String> options) {
        if (closed) {
            throw new RejectedExecutionException("the sign is no longer in use");
        }
        return producers.computeIfAbsent(options, absent -> start(options, Endpoint::createAsyncProducer));
    }

    /** The future never fails; its exchange may have. */
    CompletableFuture<Exchange> send(
            Map<String, String> options, Object body, Map<String, ?> headers, @Nullable Object table) {
        Exchange exchange = new DefaultExchange(camel);
        exchange.getIn().setBody(body);
        headers.forEach(
                (name, value) -> exchange.getIn().setHeader(wiring.device().header(name), value));
        exchange.setProperty(Table.PROPERTY, table);
        try {
            return producer(options).processAsync(exchange).handle((done, failure) -> exchange);
        } catch (RuntimeException e) {
            exchange.setException(e);
            return CompletableFuture.completedFuture(exchange);
        }
    }

    CompletableFuture<Exchange> send(Map<String, String> options, Object body) {
        return send(options, body, Map.of(), null);
    }

    /** The device sees nothing of what {@code sending} sends before all of it is there. */
    <T> T together(Supplier<T> sending) {
        return SerialBusComponent.of(camel).resolve(wiring.bus()).together(sending);
    }

    /** Passes those events on, or without any the usual ones, until the result is run. */
    synchronized Runnable listen(@Nullable String events, Processor processor) {
        if (closed) {
            return () -> {};
        }
        Service consumer = start(
                events == null ? Map.of() : Map.of("events", events), endpoint -> endpoint.createConsumer(processor));
        return consumer::stop;
    }

    /** One of the exchange's headers, such as {@code Outcome}. */
    <T> T header(Exchange exchange, String name, Class<T> type) {
        return exchange.getMessage().getHeader(wiring.device().header(name), type);
    }

    @Override
    public void close() {
        List<Service> all;
        synchronized (this) {
            closed = true;
            all = new ArrayList<>(started);
            started.clear();
        }
        Collections.reverse(all);
        ServiceHelper.stopAndShutdownServices(all);
    }

    private <T extends Service> T start(Map<String, String> own, ThrowingFunction<Endpoint, T, Exception> use) {
        Map<String, Object> options = new HashMap<>(shared);
        options.putAll(own);
        String scheme = Names.of(wiring.device());
        try {
            Endpoint endpoint = camel.getComponent(scheme)
                    .createEndpoint(
                            scheme + "://" + wiring.bus()
                                    + (wiring.address() == null ? "" : "?address=" + wiring.address()),
                            options);
            started.add(endpoint);
            T service = use.apply(endpoint);
            ServiceHelper.startService(endpoint, service);
            started.add(service);
            return service;
        } catch (Exception e) {
            throw RuntimeCamelException.wrapRuntimeException(e);
        }
    }
}
