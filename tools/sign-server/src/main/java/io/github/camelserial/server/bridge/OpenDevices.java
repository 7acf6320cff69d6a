package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.endpoint.AddressedEndpoint;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.endpoint.LayeredEndpoint;
import io.github.camelserial.common.error.StateNotStoredException;
import io.github.camelserial.common.model.Wanted;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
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

    private final Set<Target> open = new HashSet<>();
    private final Map<Route, AsyncProducer> routes = new HashMap<>();
    private final Map<String, AsyncProducer> producers = new HashMap<>();

    /** By kind of device. */
    private final Map<String, List<Service>> started = new HashMap<>();

    /** For each device, how many messages it has been sent that were not turned down. A stored one counts as one. */
    private final Map<Target, Long> claims = new ConcurrentHashMap<>();

    private boolean listsDevices;
    private boolean closed;

    private record Route(Target addressed, Target device, int layer, boolean json) {}

    OpenDevices(String bus, Node node, Reports reports) {
        this.bus = bus;
        this.node = node;
        this.reports = reports;
        SerialBusComponent.of(node.camel()).resolve(bus).reportHandoversTo(reports::ended);
    }

    /** Starts looking after the bus's listed devices or, if it has none, the stored ones of those kinds. */
    synchronized void openKnown(List<String> storedKinds) {
        node.directory().alike(bus).forEach(this::open);
        listsDevices = !open.isEmpty();
        for (String kind : listsDevices ? List.<String>of() : storedKinds) {
            DeviceEndpoint<?, ?> any = resolve(kind + ":" + bus);
            Producer reader = any.createProducer();
            try {
                reader.start();
            } catch (RuntimeException e) {
                if (started.isEmpty() || Failure.of(e).exitCode() != Failure.BAD_INPUT) {
                    throw e;
                }
                // A kind that was forgotten leaves its file behind, and cannot share the line with the one that
                // followed it.
                continue;
            }
            try {
                for (int address : any.keptAddresses()) {
                    claims.put(Target.of(kind, bus, address), 1L);
                    if (address == DeviceId.BROADCAST) {
                        start(kind, any.createProducer());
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
        claims.merge(device, 1L, Long::sum);
        return request.sendTo(producer, device, node)
                .whenComplete((exchange, never) -> reviewClaim(request, device, exchange));
    }

    @Override
    public synchronized void close() {
        closed = true;
        started.values().forEach(services -> services.forEach(Service::stop));
    }

    /** Takes back the claim of a message that has left nothing in the log, or with {@code forget} all of its devices' claims. */
    private void reviewClaim(Request request, Target device, Exchange exchange) {
        Exception failure = exchange.getException();
        boolean refused = failure != null && !(failure instanceof StateNotStoredException);
        boolean forget = !refused && !request.isQueued() && request.replyIn(exchange) == null;
        if (forget) {
            claims.keySet()
                    .removeIf(known ->
                            device.isBroadcast() ? known.device().equals(device.device()) : known.equals(device));
        } else if (refused || !request.isQueued()) {
            claims.computeIfPresent(device, (same, count) -> count == 1 ? null : count - 1);
        }
    }

    private synchronized AsyncProducer producer(Route route) {
        AsyncProducer producer = routes.get(route);
        if (producer == null) {
            String uri = node.directory().producerUri(route.addressed, route.device, route.layer, route.json);
            producer = producers.get(uri);
            if (producer == null) {
                checkAddress(route.device);
                producer = startProducer(route.device.device(), resolve(uri));
                producers.put(uri, producer);
            }
            if (!open.contains(route.device)) {
                open(List.of(route.device));
            }
            routes.put(route, producer);
        }
        return producer;
    }

    /** Making the endpoint would refuse it too, but takes long enough for a flood of wrong addresses to hold up a text. */
    private void checkAddress(Target device) {
        if (!listsDevices
                && !device.address().isEmpty()
                && resolve(device.device() + ":" + bus) instanceof AddressedEndpoint<?, ?> any) {
            any.addressRange().parse(device.address());
        }
    }

    /** Not all kinds can share a line. One that a mistaken message has opened gives way, once it holds nothing. */
    private AsyncProducer startProducer(String kind, DeviceEndpoint<?, ?> endpoint) {
        try {
            return start(kind, (AsyncProducer) endpoint.createProducer());
        } catch (RuntimeException e) {
            List<String> others = started.keySet().stream()
                    .filter(other -> !other.equals(kind))
                    .toList();
            if (listsDevices || closed || others.isEmpty() || Failure.of(e).exitCode() != Failure.BAD_INPUT) {
                throw e;
            }
            for (Target holder : claims.keySet()) {
                if (others.contains(holder.device())) {
                    throw new IllegalArgumentException("bus " + bus + " is in use for " + holder.name()
                            + ", with which a " + kind
                            + " cannot share it by default. If that was a mistake, send {\"operation\":\"forget\"} to "
                            + holder.topic(Heading.ROOT) + "/command; if not, list the bus's devices with --device");
                }
            }
            others.forEach(
                    other -> Objects.requireNonNull(started.remove(other)).forEach(Service::stop));
            open.removeIf(device -> others.contains(device.device()));
            routes.keySet().removeIf(route -> others.contains(route.device.device()));
            producers.keySet().removeIf(uri -> !uri.startsWith(kind + ":"));
            return start(kind, (AsyncProducer) endpoint.createProducer());
        }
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
            devices.forEach(device -> start(
                    first.device(),
                    resolve(node.directory().uri(List.of(device), null)).createProducer()));
            open.addAll(devices);
            return;
        }
        start(first.device(), user);
        open.addAll(devices);
    }

    private <S extends Service> S start(String kind, S service) {
        if (closed) {
            throw new IllegalStateException("the bus is no longer served");
        }
        service.start();
        started.computeIfAbsent(kind, absent -> new ArrayList<>()).add(service);
        return service;
    }

    private DeviceEndpoint<?, ?> resolve(String uri) {
        return node.camel().getEndpoint(uri, DeviceEndpoint.class);
    }
}
