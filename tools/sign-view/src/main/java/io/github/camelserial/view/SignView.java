package io.github.camelserial.view;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.sim.SimulatedWire;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** Serves the page, on loopback, for the buses of a Camel context. */
public final class SignView implements AutoCloseable {
    private static final Map<String, String> FILES = Map.of(
            "index.html",
            "text/html",
            "view.css",
            "text/css",
            "view.js",
            "text/javascript",
            "devices.js",
            "text/javascript",
            "list.js",
            "text/javascript",
            "font.js",
            "text/javascript");
    private static final int LONGEST_ACTION = 1024;
    private static final int MOST_ROWS = 1000;

    private final CamelContext camel;
    private final Map<String, List<String>> keyLabels;
    private final HttpServer server;
    private final DeviceList devices;
    private final ExecutorService threads = Executors.newFixedThreadPool(4);
    private final Map<String, WireView> wires = new ConcurrentSkipListMap<>();

    /** Starts to serve. Port 0 takes any that is free. */
    public SignView(CamelContext camel, int port) throws IOException {
        this(camel, port, Map.of());
    }

    /** Also writes on the keys of each named bus what they do, from key 1 on. */
    public SignView(CamelContext camel, int port, Map<String, List<String>> keyLabels) throws IOException {
        this.camel = camel;
        this.keyLabels = Map.copyOf(keyLabels);
        devices = new DeviceList(SerialBusComponent.of(camel)::usedBuses, InstantSource.system());
        try {
            server = HttpServer.create(
                    new InetSocketAddress(
                            InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), Check.u16("--view-port", port)),
                    0);
        } catch (BindException e) {
            throw new IOException("the view cannot listen on port " + port + ": " + e.getMessage(), e);
        }
        discover();
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** The page's address. */
    public String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        wires.values().forEach(WireView::close);
    }

    private void discover() {
        for (Bus bus : SerialBusComponent.of(camel).usedBuses()) {
            if (!wires.containsKey(bus.name()) && bus.opener() instanceof SimulatedWire wire) {
                camel.getEndpoints().stream()
                        .filter(endpoint -> endpoint instanceof DeviceEndpoint<?, ?> device
                                && device.getBus().equals(bus.name()))
                        .findFirst()
                        .ifPresent(endpoint -> wires.computeIfAbsent(
                                bus.name(),
                                name -> new WireView(
                                        name,
                                        wire,
                                        ((DeviceEndpoint<?, ?>) endpoint).createDissector(),
                                        keyLabels.getOrDefault(name, List.of()))));
            }
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath().substring(1);
            String file = path.isEmpty() ? "index.html" : path;
            if (!isOwn(exchange)) {
                answer(exchange, 403, "text/plain", "Only the page itself may ask.");
            } else if (path.equals("action") && exchange.getRequestMethod().equals("POST")) {
                act(exchange);
            } else if (path.equals("state")) {
                discover();
                String bus = parameter(exchange, "bus");
                answer(
                        exchange,
                        200,
                        "application/json",
                        Json.write(wires.entrySet().stream()
                                .filter(wire -> bus == null || bus.equals(wire.getKey()))
                                .map(wire -> wire.getValue().state())
                                .toList()));
            } else if (path.equals("devices")) {
                String most = Objects.toString(parameter(exchange, "most"), "");
                DeviceList.Page page = devices.page(
                        Objects.toString(parameter(exchange, "search"), ""),
                        most.matches("\\d{1,3}") ? Integer.parseInt(most) : MOST_ROWS);
                answer(exchange, 200, "application/json", Json.write(page));
            } else if (FILES.containsKey(file)) {
                try (InputStream in = Objects.requireNonNull(SignView.class.getResourceAsStream(file))) {
                    answer(
                            exchange,
                            200,
                            Objects.requireNonNull(FILES.get(file)),
                            new String(in.readAllBytes(), StandardCharsets.UTF_8));
                }
            } else {
                answer(exchange, 404, "text/plain", "There is no such page.");
            }
        }
    }

    private static @Nullable String parameter(HttpExchange exchange, String name) {
        return Stream.of(Objects.toString(exchange.getRequestURI().getRawQuery(), "")
                        .split("&"))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
                .findFirst()
                .orElse(null);
    }

    /** The host's name rules out a foreign name that resolves to loopback; the origin, a foreign page. */
    private static boolean isOwn(HttpExchange exchange) {
        String host = Objects.toString(exchange.getRequestHeaders().getFirst("Host"), "");
        String origin = exchange.getRequestHeaders().getFirst("Origin");
        return host.matches("(127\\.0\\.0\\.1|localhost)(:\\d+)?")
                && (origin == null ? exchange.getRequestMethod().equals("GET") : origin.equals("http://" + host));
    }

    private void act(HttpExchange exchange) throws IOException {
        try {
            String body = new String(exchange.getRequestBody().readNBytes(LONGEST_ACTION), StandardCharsets.UTF_8);
            if (!(Json.parse(body) instanceof Map<?, ?> fields)) {
                throw new IllegalArgumentException("an action is a JSON object");
            }
            Action action = Binder.bind(Action.class, fields);
            WireView wire = wires.get(action.bus());
            if (wire == null) {
                throw Names.unknown("bus", action.bus(), wires.keySet());
            }
            wire.perform(action);
            answer(exchange, 200, "text/plain", "Done.");
        } catch (IllegalArgumentException e) {
            answer(exchange, 400, "text/plain", String.valueOf(e.getMessage()));
        }
    }

    private static void answer(HttpExchange exchange, int status, String type, String body) throws IOException {
        byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.getResponseHeaders()
                .set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }
}
