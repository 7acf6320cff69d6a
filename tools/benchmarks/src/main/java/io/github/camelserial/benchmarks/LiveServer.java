package io.github.camelserial.benchmarks;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/** Serves a {@link City}'s live data on loopback. Message number n has every vehicle n minutes late, and after the last comes the first. */
final class LiveServer implements AutoCloseable {
    /** When each request came. */
    final List<Long> served = new CopyOnWriteArrayList<>();

    private final List<byte[]> messages;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    LiveServer(City city, int count) throws IOException {
        messages = IntStream.rangeClosed(1, count)
                .mapToObj(number -> city.live(60 * number).toByteArray())
                .toList();
        server.createContext("/", request -> {
            try (request) {
                byte[] message = messages.get(served.size() % count);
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
