package io.github.camelserial.benchmarks;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/** Serves a {@link City}'s live data on loopback. Each message has one in {@code turns} of the vehicles a minute later than the one before. */
final class LiveServer implements AutoCloseable {
    /** When each request came. */
    final List<Long> served = new CopyOnWriteArrayList<>();

    private final List<byte[]> messages;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    LiveServer(City city, int count, int turns) throws IOException {
        messages = IntStream.rangeClosed(1, count)
                .mapToObj(number -> city.live(vehicle -> 60 * ((number + vehicle % turns) / turns))
                        .toByteArray())
                .toList();
        server.createContext("/", request -> {
            try (request) {
                byte[] message = messages.get(Math.min(served.size(), count - 1));
                served.add(System.currentTimeMillis());
                request.sendResponseHeaders(200, message.length);
                request.getResponseBody().write(message);
            }
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    double megabytes() {
        return messages.get(0).length / 1e6;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
