package io.github.camelserial.common.testkit;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A server on loopback that can go away and return at the same address. */
final class LoopbackServer {
    private static final Logger LOG = LoggerFactory.getLogger(LoopbackServer.class);
    private static final String HOST = "127.0.0.1";

    private final Function<Consumer<byte[]>, Session> sessions;
    private final Map<SocketChannel, Session> clients = new ConcurrentHashMap<>();
    private ServerSocketChannel server;
    private Selector selector;
    private Thread acceptor;
    private final int port = DialInFarEnd.freePort();

    /** What is spoken on one connection. */
    record Session(Consumer<byte[]> fromHost, Consumer<byte[]> toHost) {}

    /** @param sessions makes a session from the means to write to a new connection */
    LoopbackServer(Function<Consumer<byte[]>, Session> sessions) {
        this.sessions = sessions;
        start();
    }

    String address() {
        return HOST + ":" + port;
    }

    synchronized void start() {
        if (server != null) {
            return;
        }
        try {
            server = ServerSocketChannel.open().setOption(StandardSocketOptions.SO_REUSEADDR, true);
            server.bind(new InetSocketAddress(HOST, port), 1024).configureBlocking(false);
            Selector own = Selector.open();
            selector = own;
            server.register(own, SelectionKey.OP_ACCEPT);
            acceptor = Threads.start("far-end " + address(), () -> listen(own));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void stop() {
        Thread ending;
        synchronized (this) {
            if (server == null) {
                return;
            }
            close(selector);
            close(server);
            server = null;
            clients.keySet().forEach(LoopbackServer::close);
            clients.clear();
            ending = acceptor;
        }
        Threads.join(ending);
    }

    void send(byte[] bytes) {
        acceptWaiting();
        clients.values().forEach(session -> session.toHost().accept(bytes));
    }

    int connections() {
        acceptWaiting();
        return clients.size();
    }

    private void listen(Selector own) {
        try {
            while (own.isOpen()) {
                own.select(key -> {});
                acceptWaiting();
            }
        } catch (IOException | IllegalStateException e) {
            LOG.debug("Stopped listening", e);
        }
    }

    /** Callers accept too, so that a host whose connect has returned always counts as connected. */
    private synchronized void acceptWaiting() {
        try {
            while (server != null) {
                SocketChannel client = server.accept();
                if (client == null) {
                    return;
                }
                client.setOption(StandardSocketOptions.TCP_NODELAY, true);
                Session session = sessions.apply(bytes -> write(client, bytes));
                clients.put(client, session);
                Threads.start("far-end client of " + address(), () -> read(client, session));
            }
        } catch (IOException e) {
            LOG.debug("A host left while connecting", e);
        }
    }

    private void read(SocketChannel client, Session session) {
        ByteBuffer buffer = ByteBuffer.allocate(4096);
        try (client) {
            while (client.read(buffer.clear()) > 0) {
                session.fromHost().accept(Arrays.copyOf(buffer.array(), buffer.position()));
            }
        } catch (IOException e) {
            LOG.debug("A host is gone", e);
        } finally {
            clients.remove(client);
        }
    }

    private static void write(SocketChannel client, byte[] bytes) {
        try {
            client.write(ByteBuffer.wrap(bytes));
        } catch (IOException e) {
            LOG.debug("Dropped bytes for a host that is gone", e);
        }
    }

    private static void close(Closeable closeable) {
        try {
            closeable.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
