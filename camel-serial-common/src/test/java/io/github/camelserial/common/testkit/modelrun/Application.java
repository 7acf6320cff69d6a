package io.github.camelserial.common.testkit.modelrun;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.sim.SimulatedWire;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.camel.AsyncProducer;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;

/** One life of a user's process: a Camel context with a route for each endpoint, on one simulated wire. */
final class Application {
    private static final String OPTIONS = "options";

    private final CamelContext context = new DefaultCamelContext();
    private final SerialBusComponent buses = SerialBusComponent.of(context);
    private final Map<String, AsyncProducer> producers = new HashMap<>();
    private final List<String> uris;

    Application(List<String> uris, Path state, InstantSource clock) {
        this.uris = uris;
        // A round over many signs may send more at once than the usual queue holds.
        buses.addBus("bus", "sim:?queueSize=10000&baudRate=4000000&settle=5ms&state=" + state);
        buses.useClock(clock);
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
                            .toD(uri + "${header." + OPTIONS + "}"));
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
    }

    void startRoute(String uri) throws Exception {
        context.getRouteController().startRoute(routeOf(uri));
    }

    /** Has the bus look at the clock, and at the devices that it has set aside. */
    void wake() {
        buses.bus("bus").probeNow(device -> true);
    }

    /** Sends without waiting. The callback is told each time that the exchange ends. */
    void send(String uri, String options, Map<String, Object> headers, Object body, Consumer<Exchange> done) {
        AsyncProducer producer = producers.get(uri);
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
