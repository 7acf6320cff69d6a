package io.github.camelserial.common.testkit.modelrun;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.message.Completed;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.sim.SimulatedWire;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.camel.AsyncProducer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;

/** One life of a user's process: a Camel context with a route for each endpoint, on one simulated wire. */
final class Application {
    private static final String OPTIONS = "options";
    private static final String EVENTS = "-events";

    /** So few that Camel drops producers all the time. */
    private static final int CACHED_PRODUCERS = 3;

    private final CamelContext context = new DefaultCamelContext();
    private final SerialBusComponent buses = SerialBusComponent.of(context);
    private final Map<String, AsyncProducer> producers = new HashMap<>();
    private final List<String> uris;

    private final BiConsumer<Completed, Boolean> completions;

    /** {@code completions} is told of the end of each queued message, and whether that was a broadcast. */
    Application(List<String> uris, Path state, Clocks clocks, BiConsumer<Completed, Boolean> completions) {
        this.uris = uris;
        this.completions = completions;
        // A round over many signs may send more at once than the usual queue holds.
        buses.addBus("bus", "sim:?queueSize=10000&baudRate=4000000&settle=5ms&state=" + state);
        buses.useClocks(clocks);
        // A stop does not wait for the exchanges under way.
        context.getShutdownStrategy().setTimeout(50);
        context.getShutdownStrategy().setTimeUnit(TimeUnit.MILLISECONDS);
    }

    SimulatedWire wire() {
        return buses.simulation("bus");
    }

    void start() throws Exception {
        for (String uri : uris) {
            RouteBuilder.addRoutes(
                    context,
                    route -> route.from("direct:" + routeOf(uri))
                            .routeId(routeOf(uri))
                            .errorHandler(route.noErrorHandler())
                            .choice()
                            .when(route.header(OPTIONS).isEqualTo(""))
                            .to(uri)
                            .otherwise()
                            .toD(uri + "${header." + OPTIONS + "}", CACHED_PRODUCERS));
            RouteBuilder.addRoutes(
                    context,
                    route -> route.from(uri + (uri.contains("?") ? "&" : "?") + "events=completed")
                            .routeId(routeOf(uri) + EVENTS)
                            .process(exchange -> completions.accept(
                                    exchange.getIn().getBody(Completed.class), uri.contains("address=all"))));
        }
        context.start();
        for (String uri : uris) {
            producers.put(uri, context.getEndpoint("direct:" + routeOf(uri)).createAsyncProducer());
            context.addService(producers.get(uri));
        }
    }

    void stop() {
        context.stop();
    }

    void stopRoute(String uri) throws Exception {
        context.getRouteController().stopRoute(routeOf(uri));
        context.getRouteController().stopRoute(routeOf(uri) + EVENTS);
    }

    void startRoute(String uri) throws Exception {
        context.getRouteController().startRoute(routeOf(uri));
        context.getRouteController().startRoute(routeOf(uri) + EVENTS);
    }

    /** Whether a message waits or is under way. */
    boolean isBusy() {
        return buses.bus("bus").status().line().queueDepth() > 0;
    }

    /** Sends through a producer of its own, which stops that many nanoseconds later, wherever the message is then. */
    Backlog.Sender fleeting(long nanos) {
        return (uri, options, headers, body, done) -> {
            try {
                AsyncProducer producer = context.getEndpoint(uri + options).createAsyncProducer();
                producer.start();
                send(producer, "", headers, body, done);
                LockSupport.parkNanos(nanos);
                producer.stop();
            } catch (Exception e) {
                throw new AssertionError("the producer does not start", e);
            }
        };
    }

    /** Has the bus look at the clock, and at the devices that it has set aside. */
    void wake() {
        buses.bus("bus").probeNow(device -> true);
    }

    /** Sends without waiting. The callback is told each time that the exchange ends. */
    void send(String uri, String options, Map<String, Object> headers, Object body, Consumer<Exchange> done) {
        send(producers.get(uri), options, headers, body, done);
    }

    private static void send(
            AsyncProducer producer, String options, Map<String, Object> headers, Object body, Consumer<Exchange> done) {
        Exchange exchange = producer.getEndpoint().createExchange();
        exchange.getIn().setBody(body);
        exchange.getIn().getHeaders().putAll(headers);
        exchange.getIn().setHeader(OPTIONS, options);
        producer.process(exchange, sync -> done.accept(exchange));
    }

    DeviceState readState(String uri) {
        CompletableFuture<Exchange> done = new CompletableFuture<>();
        send(uri, "", Map.of(), Map.of("operation", "readState"), done::complete);
        Exchange exchange = done.orTimeout(1, TimeUnit.MINUTES).join();
        if (exchange.isFailed()) {
            throw new AssertionError("readState failed for " + uri, exchange.getException());
        }
        return exchange.getMessage().getBody(DeviceState.class);
    }

    private String routeOf(String uri) {
        return "route" + uris.indexOf(uri);
    }
}
