package io.github.camelserial.common.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.endpoint.BusEndpoint;
import io.github.camelserial.common.model.Clocks;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.StateRepository;

/** One life of an application with the simulated bus {@code bus1}. The devices and the store outlast it. */
public final class Host implements AutoCloseable {

    public final CamelContext context = new DefaultCamelContext();
    public final SerialBusComponent buses = SerialBusComponent.of(context);
    public final ProducerTemplate template;

    /** {@code state} is a folder, a {@link StateRepository}, or null for none. */
    public Host(Object state, Clocks clocks, SimulatedDevice... devices) {
        boolean bean = state instanceof StateRepository;
        if (bean) {
            context.getRegistry().bind("repository", state);
        }
        buses.useClocks(clocks);
        buses.addBus(
                "bus1", "sim:?baudRate=921600" + (state == null ? "" : "&state=" + (bean ? "#repository" : state)));
        List.of(devices).forEach(wire()::add);
        context.start();
        template = context.createProducerTemplate();
    }

    public SimulatedWire wire() {
        return buses.simulation("bus1");
    }

    /** Sends a body with headers, given as names and values, and returns the exchange whether it failed or not. */
    public Exchange exchange(String uri, Object body, Object... headers) {
        return template.send(uri, exchange -> {
            exchange.getIn().setBody(body);
            for (int i = 0; i < headers.length; i += 2) {
                exchange.getIn().setHeader((String) headers[i], headers[i + 1]);
            }
        });
    }

    /** The same for a body that must succeed. Returns its outcome. */
    public String send(String uri, Object body, Object... headers) {
        Exchange exchange = exchange(uri, body, headers);
        assertThat(exchange.getException()).isNull();
        return exchange.getMessage()
                .getHeader(context.getEndpoint(uri, BusEndpoint.class).header("Outcome"), String.class);
    }

    /** Starts a consumer, and returns the list into which it puts its bodies. */
    public <T> List<T> consume(String uri, Class<T> type) throws Exception {
        List<T> bodies = new CopyOnWriteArrayList<>();
        RouteBuilder.addRoutes(
                context,
                route -> route.from(uri)
                        .process(exchange -> bodies.add(exchange.getIn().getBody(type))));
        return bodies;
    }

    /** Has the bus look at the clock, and at the devices that it has set aside. */
    public void wake() {
        buses.bus("bus1").probeNow(device -> true);
    }

    /** Waits until no message is left in any log. */
    public void drain() {
        await().atMost(Duration.ofSeconds(30)).until(() -> {
            wake();
            return buses.bus("bus1").status().line().queueDepth() == 0;
        });
    }

    @Override
    public void close() {
        template.stop();
        context.stop();
    }
}
