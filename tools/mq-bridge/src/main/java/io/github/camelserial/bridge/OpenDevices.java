package io.github.camelserial.bridge;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.BusStatus;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Status;
import io.github.camelserial.common.endpoint.BusProducer;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.endpoint.LayeredEndpoint;
import io.github.camelserial.common.endpoint.MessageKind;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Shown;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.Service;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The endpoints of one bus's devices, and their consumers. Those are made here rather than by routes, since a device
 * may first be named by a message, and a route for each of ten thousand signs would take minutes to start.
 */
final class OpenDevices implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(OpenDevices.class);
    private static final String SHOWN = Names.of(Shown.class);

    private final CamelContext camel;
    private final DeviceDirectory directory;
    private final Outbox outbox;
    private final Set<Target> open = new HashSet<>();
    private final Map<Object, DeviceEndpoint<?, ?>> endpoints = new HashMap<>();
    private final Map<DeviceEndpoint<?, ?>, BusProducer> producers = new HashMap<>();
    private final List<Service> started = new ArrayList<>();
    private boolean closed;

    OpenDevices(CamelContext camel, DeviceDirectory directory, Outbox outbox) {
        this.camel = camel;
        this.directory = directory;
        this.outbox = outbox;
    }

    /** Starts looking after the bus's listed devices or, if it has none, those that have texts in that folder. */
    synchronized void openKnown(String bus, @Nullable Path store) {
        directory.on(bus).forEach(this::open);
        if (store == null || !directory.on(bus).isEmpty()) {
            return;
        }
        for (String kind : DeviceDirectory.KEEPING) {
            if (Files.exists(store.resolve(bus + "." + kind + ".state"))) {
                LayeredEndpoint<?, ?> any = camel.getEndpoint(kind + ":" + bus, LayeredEndpoint.class);
                Producer reader = any.createProducer();
                reader.start();
                try {
                    any.keptAddresses().stream()
                            .filter(address -> address != DeviceId.BROADCAST)
                            .forEach(address -> open(Target.of(kind, bus, address)));
                } finally {
                    reader.stop();
                }
            }
        }
    }

    /** Where a request goes. From now on its device is looked after, and its events flow. */
    synchronized DeviceEndpoint<?, ?> endpoint(Request request) {
        open(request.target());
        return endpoints.computeIfAbsent(
                List.of(request.addressed(), request.target(), request.layer(), request.isJson()),
                absent -> resolve(directory.producerUri(request)));
    }

    /** Tells what a request is, or throws the {@link IllegalArgumentException} that sending it would. */
    synchronized MessageKind check(Request request) {
        DeviceEndpoint<?, ?> endpoint = endpoint(request);
        Exchange exchange = endpoint.createExchange();
        exchange.setIn(request.toMessage(endpoint));
        return producer(endpoint).check(exchange.getIn());
    }

    /** What is known of the device of a text. */
    @Nullable
    DeviceState state(Target target) {
        BusProducer reader = stateReader(target);
        Exchange exchange = reader.getEndpoint().createExchange();
        return reader.processAsync(exchange).join().getMessage().getBody() instanceof DeviceState state ? state : null;
    }

    private synchronized BusProducer stateReader(Target target) {
        return producer(
                endpoints.computeIfAbsent(target, absent -> resolve(directory.uri(target, "operation", "readState"))));
    }

    /** Whether the port is open and the device answers, as far as the bus knows. */
    Status.State presence(Target target) {
        BusStatus bus = SerialBusComponent.of(camel).bus(target.bus()).status();
        return bus.line().state() == Status.State.DOWN
                ? Status.State.DOWN
                : bus.device(target.id()).state();
    }

    @Override
    public synchronized void close() {
        closed = true;
        started.forEach(Service::stop);
    }

    private void open(Target target) {
        if (open.contains(target)) {
            return;
        }
        DeviceEndpoint<?, ?> plain = resolve(directory.uri(target, "json", "false"));
        String events = Objects.requireNonNullElse(
                plain.getEvents(), String.join(",", plain.type().eventNames().names()));
        if (!listen(target, plain instanceof LayeredEndpoint ? events + "," + SHOWN : events)) {
            producer(plain);
        }
        open.add(target);
    }

    private boolean listen(Target target, String events) {
        Service consumer;
        try {
            consumer = resolve(directory.uri(target, "events", events)).createConsumer(outbox.eventsOf(target));
        } catch (Exception e) {
            LOG.debug("{} has no events, as the broadcast has none: {}", target, e.getMessage());
            return false;
        }
        start(consumer);
        return true;
    }

    private BusProducer producer(DeviceEndpoint<?, ?> endpoint) {
        return producers.computeIfAbsent(endpoint, absent -> start((BusProducer) endpoint.createProducer()));
    }

    private <S extends Service> S start(S service) {
        if (closed) {
            throw new IllegalStateException("the bus is no longer served");
        }
        service.start();
        started.add(service);
        return service;
    }

    private DeviceEndpoint<?, ?> resolve(String uri) {
        return camel.getEndpoint(uri, DeviceEndpoint.class);
    }
}
