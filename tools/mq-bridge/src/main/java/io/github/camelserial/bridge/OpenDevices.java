package io.github.camelserial.bridge;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.scheduler.SharedBus;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.endpoint.LayeredEndpoint;
import io.github.camelserial.common.model.Wanted;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.camel.AsyncProducer;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.Service;

/**
 * The producers and consumers of one bus's devices. They are made here rather than by routes, since a device may first be
 * named by a message, and a route for each of ten thousand signs would take minutes to start.
 */
final class OpenDevices implements AutoCloseable {

    private final String bus;
    private final Node node;
    private final Reports reports;
    private final SharedBus shared;
    private final Set<Target> open = new HashSet<>();
    private final Map<Route, AsyncProducer> routes = new HashMap<>();
    private final Map<String, AsyncProducer> producers = new HashMap<>();
    private final List<Service> started = new ArrayList<>();
    private boolean closed;

    private record Route(Target addressed, Target device, int layer, boolean json) {}

    OpenDevices(String bus, Node node, Reports reports) {
        this.bus = bus;
        this.node = node;
        this.reports = reports;
        shared = SerialBusComponent.of(node.camel()).resolve(bus);
        shared.reportHandoversTo(reports::ended);
    }

    /** Starts looking after the bus's listed devices or, if it has none, the stored ones of those kinds. */
    synchronized void openKnown(List<String> storedKinds) {
        node.directory().alike(bus).forEach(this::open);
        for (String kind : open.isEmpty() ? storedKinds : List.<String>of()) {
            DeviceEndpoint<?, ?> any = resolve(kind + ":" + bus);
            Producer reader = any.createProducer();
            reader.start();
            try {
                for (int address : any.keptAddresses()) {
                    if (address == DeviceId.BROADCAST) {
                        start(any.createProducer());
                    } else {
                        open(List.of(Target.of(kind, bus, address)));
                    }
                }
            } finally {
                reader.stop();
            }
        }
    }

    /**
     * Puts a request into a device's log, or throws the reason why that cannot be addressed. From now on the device is
     * looked after, and its events flow.
     *
     * @param device the request's target, or one of the devices that its broadcast is for
     */
    CompletableFuture<Exchange> send(Request request, Target device) {
        AsyncProducer producer = producer(new Route(request.target, device, request.layer, request.isJson()));
        // After the clock was set back, a log's time counts on from its store's.
        boolean timed = request.message.published() != 0 || request.message.expires() != 0;
        long offset = timed && node.broker().sharesClock()
                ? shared.states(device.device()).now().wall().toEpochMilli() - System.currentTimeMillis()
                : 0;
        return producer.processAsync(request.toExchange((DeviceEndpoint<?, ?>) producer.getEndpoint(), device, offset));
    }

    @Override
    public synchronized void close() {
        closed = true;
        started.forEach(Service::stop);
    }

    private synchronized AsyncProducer producer(Route route) {
        AsyncProducer producer = routes.get(route);
        if (producer == null) {
            String uri = node.directory().producerUri(route.addressed, route.device, route.layer, route.json);
            producer = producers.computeIfAbsent(
                    uri, absent -> start((AsyncProducer) resolve(uri).createProducer()));
            if (!open.contains(route.device)) {
                open(List.of(route.device));
            }
            routes.put(route, producer);
        }
        return producer;
    }

    /** Those devices have the same options. */
    private void open(List<Target> devices) {
        Target first = devices.get(0);
        if (first.isBroadcast()) {
            // An emergency text to hundreds of buses must not wait for their endpoints to be made.
            open.add(first);
            IntStream.rangeClosed(0, Wanted.TOP_LAYER)
                    .forEach(layer -> producer(new Route(first, first, layer, false)));
            return;
        }
        DeviceEndpoint<?, ?> plain = resolve(node.directory().uri(devices, null));
        String events = Objects.requireNonNullElse(
                plain.getEvents(), String.join(",", plain.type().eventNames().names()));
        DeviceEndpoint<?, ?> source =
                resolve(node.directory().uri(devices, plain instanceof LayeredEndpoint ? events + ",shown" : events));
        String header = source.header("Address");
        Service user;
        try {
            user = source.createConsumer(exchange -> reports.event(
                    devices.size() == 1
                            ? first
                            : Target.of(first.device(), bus, exchange.getIn().getHeader(header, Integer.class)),
                    exchange.getIn().getBody()));
        } catch (Exception noEvents) {
            // A device that is wired one way has none.
            devices.forEach(device ->
                    start(resolve(node.directory().uri(List.of(device), null)).createProducer()));
            open.addAll(devices);
            return;
        }
        start(user);
        open.addAll(devices);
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
        return node.camel().getEndpoint(uri, DeviceEndpoint.class);
    }
}
