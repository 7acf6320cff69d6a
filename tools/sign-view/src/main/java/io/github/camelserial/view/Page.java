package io.github.camelserial.view;

import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.frame.Dissector;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.sim.SimulatedWire;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;

/** The page's files, and what it asks of any application: the list of devices, and the simulated wires. */
@Internal
public final class Page implements AutoCloseable {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");
    private static final int MOST_ROWS = 1000;

    private final CamelContext camel;
    private final Map<String, List<String>> keyLabels;
    private final DeviceList devices;
    private final Map<String, WireView> wires = new ConcurrentSkipListMap<>();

    /** {@code keyLabels} says for each bus what its keys do, and {@code labels} names the signs of a network. */
    public Page(CamelContext camel, Map<String, List<String>> keyLabels, Supplier<List<Label>> labels) {
        this.camel = camel;
        this.keyLabels = Map.copyOf(keyLabels);
        devices = new DeviceList(SerialBusComponent.of(camel)::usedBuses, labels, InstantSource.system());
        discover();
    }

    /** {@code about} tells the page who asks, and what the application offers. */
    public void serve(Router router, Function<RoutingContext, Map<String, ?>> about) {
        router.get("/").handler(request -> file(request, "index.html"));
        router.getWithRegex("/\\w+\\.(js|css)")
                .handler(request -> file(request, request.normalizedPath().substring(1)));
        json(router.get("/about"), about);
        json(router.get("/devices"), request -> {
            Function<String, String> asked = name -> request.request().getParam(name, "");
            String most = asked.apply("most");
            return devices.list(new DeviceList.Query(
                    asked.apply("search"),
                    asked.apply("show"),
                    asked.apply("bus"),
                    asked.apply("id"),
                    most.matches("\\d{1,3}") ? Integer.parseInt(most) : MOST_ROWS));
        });
        json(router.get("/state"), request -> {
            discover();
            String bus = request.request().getParam("bus");
            return wires.entrySet().stream()
                    .filter(wire -> bus == null || bus.equals(wire.getKey()))
                    .map(wire -> wire.getValue().state())
                    .toList();
        });
        router.post("/action")
                .blockingHandler(
                        request -> {
                            act(Objects.toString(request.body().asString(), ""));
                            HttpPort.answer(request, 200, "text/plain", "Done.");
                        },
                        false);
    }

    /** One of the page's files as text; empty if it has none of that name. */
    public static Optional<String> file(String name) {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        wires.values().forEach(WireView::close);
    }

    private static void file(RoutingContext request, String name) {
        file(name)
                .ifPresentOrElse(
                        text -> HttpPort.answer(
                                request,
                                200,
                                Objects.requireNonNull(TYPES.get(name.substring(name.indexOf('.') + 1))),
                                text),
                        request::next);
    }

    private static void json(Route route, Function<RoutingContext, ?> answer) {
        route.blockingHandler(
                request -> HttpPort.answer(request, 200, "application/json", Json.write(answer.apply(request))), false);
    }

    private void act(String body) {
        if (!(Json.parse(body) instanceof Map<?, ?> fields)) {
            throw new IllegalArgumentException("an action is a JSON object");
        }
        Action action = Binder.bind(Action.class, fields);
        WireView wire = wires.get(action.bus());
        if (wire == null) {
            throw Names.unknown("bus", action.bus(), wires.keySet());
        }
        wire.perform(action);
    }

    private void discover() {
        for (Bus bus : SerialBusComponent.of(camel).usedBuses()) {
            if (!wires.containsKey(bus.name()) && bus.opener() instanceof SimulatedWire wire) {
                dissector(bus.name(), wire)
                        .ifPresent(dissector -> wires.computeIfAbsent(
                                bus.name(),
                                name -> new WireView(name, wire, dissector, keyLabels.getOrDefault(name, List.of()))));
            }
        }
    }

    /** A network's endpoints are not among the context's, so its wires go by the kind of their first device. */
    private Optional<Dissector<?>> dissector(String bus, SimulatedWire wire) {
        return camel.getEndpoints().stream()
                .filter(endpoint -> endpoint instanceof DeviceEndpoint<?, ?> device
                        && device.getBus().equals(bus))
                .findFirst()
                .or(() -> wire.devices().stream()
                        .map(device -> device.name().split(" ", 2)[0])
                        .filter(kind -> camel.hasComponent(kind) != null)
                        .findFirst()
                        .map(kind -> camel.getEndpoint(kind + ":" + bus)))
                .map(endpoint -> ((DeviceEndpoint<?, ?>) endpoint).createDissector());
    }
}
