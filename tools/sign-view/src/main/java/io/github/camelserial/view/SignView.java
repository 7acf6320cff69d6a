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
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.camel.CamelContext;

/** Serves the page, on loopback, for the simulated buses of a Camel context. */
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
            "font.js",
            "text/javascript");
    private static final int LONGEST_ACTION = 1024;

    private final CamelContext camel;
    private final Map<String, List<String>> keyLabels;
    private final HttpServer server;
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
            if (bus.opener() instanceof SimulatedWire wire) {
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
                answer(
                        exchange,
                        200,
                        "application/json",
                        Json.write(wires.values().stream().map(WireView::state).toList()));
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
