package io.github.camelserial.common.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.endpoint.BusEndpoint;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.sim.SimulatedWire;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.AfterEach;

/** A Camel context with the bus {@code bus1}, which leads to simulated devices over one kind of port. */
public abstract class DeviceTestSupport extends CamelTestSupport {
    private final List<Bytes> written = new CopyOnWriteArrayList<>();
    private final List<BusEvent> portEvents = new CopyOnWriteArrayList<>();
    private final AtomicInteger routes = new AtomicInteger();
    private FarEnd farEnd;

    /** The devices at the far end. */
    protected abstract List<? extends SimulatedDevice> devices();

    /** The kind of port; {@link EveryPortTestSupport} goes through them all. */
    protected PortKind portKind() {
        return PortKind.SIM;
    }

    /** The bus's options, without the question mark. Unless they say otherwise, the port does not settle. */
    protected String busOptions() {
        return "";
    }

    @Override
    protected CamelContext createCamelContext() throws Exception {
        CamelContext camel = super.createCamelContext();
        List<? extends SimulatedDevice> devices = devices();
        if (portKind() != PortKind.SIM) {
            farEnd = portKind().open(bytes -> devices.forEach(device -> device.receive(Bytes.copyOf(bytes))));
            devices.forEach(device -> device.connect(frame -> farEnd.send(frame.toArray())));
        }
        SerialBusComponent buses = SerialBusComponent.of(camel);
        String port = farEnd == null ? "sim:" : farEnd.port();
        buses.addBus("bus1", port + "?" + busOptions() + (busOptions().contains("settle") ? "" : "&settle=0"));
        if (farEnd == null) {
            devices.forEach(buses.simulation("bus1")::add);
        }
        buses.bus("bus1").monitor(event -> {
            if (event instanceof BusEvent.Sent sent) {
                written.add(sent.bytes());
            } else if (!(event instanceof BusEvent.Received)) {
                portEvents.add(event);
            }
        });
        return camel;
    }

    @AfterEach
    void closeFarEnd() throws Exception {
        if (context != null) {
            context.stop();
        }
        if (farEnd != null) {
            farEnd.close();
        }
    }

    /** The far end of a real port, or null for {@code sim:}. */
    protected final FarEnd farEnd() {
        return farEnd;
    }

    /** The wire of a {@code sim:} port. */
    protected final SimulatedWire wire() {
        return SerialBusComponent.of(context).simulation("bus1");
    }

    /** Each write to the port so far, in hex. */
    protected final List<String> written() {
        return written.stream().map(Bytes::toString).toList();
    }

    /** How often the bus has repeated a message. Unlike {@link #written}, this leaves out repairs in the background. */
    protected final long retries() {
        return SerialBusComponent.of(context)
                .bus("bus1")
                .status()
                .line()
                .statistics()
                .retries();
    }

    protected final void forgetWritten() {
        written.clear();
    }

    /** Waits until the port has come up or gone down. */
    protected final void awaitPort(boolean up) {
        await().until(() ->
                !portEvents.isEmpty() && portEvents.get(portEvents.size() - 1) instanceof BusEvent.PortUp == up);
    }

    /** Sends a body, and returns the exchange whether it failed or not. */
    protected final Exchange exchange(String uri, Object body) {
        return template.send(uri, exchange -> exchange.getIn().setBody(body));
    }

    /** Sends a body that must succeed, and returns its outcome. */
    protected final String send(String uri, Object body) {
        Exchange exchange = exchange(uri, body);
        assertThat(exchange.getException()).isNull();
        return exchange.getMessage()
                .getHeader(context.getEndpoint(uri, BusEndpoint.class).header("Outcome"), String.class);
    }

    /** Sends a body that must fail, and returns the exception. */
    protected final Exception failure(String uri, Object body) {
        Exception failure = exchange(uri, body).getException();
        assertThat(failure).as("the failure of %s", body).isNotNull();
        return failure;
    }

    /** Starts a consumer, and returns the mock that gets its exchanges. */
    protected final MockEndpoint consume(String uri) throws Exception {
        String mock = "mock:events" + routes.incrementAndGet();
        RouteBuilder.addRoutes(context, route -> route.from(uri).to(mock));
        return getMockEndpoint(mock);
    }

    /** The bodies that a mock has got so far. */
    protected static List<Object> bodies(MockEndpoint mock) {
        return mock.getReceivedExchanges().stream()
                .map(exchange -> exchange.getIn().getBody())
                .toList();
    }
}
