package io.github.camelserial.common.port;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One listening TCP port, and its thread. It hands each connection to the bus that it identifies itself for. */
final class DialInListener {
    /** Connections that may be unidentified at a time, beyond one for each bus. */
    static final int SPARE_CALLERS = 64;

    private static final Logger LOG = LoggerFactory.getLogger(DialInListener.class);
    private static final Map<InetSocketAddress, DialInListener> LISTENERS = new HashMap<>();
    private static final int BACKLOG = 1024;
    private static final long TICK_MILLIS = 20;
    private static final long BETWEEN_WARNINGS = Nanos.millis(60_000);

    private final InetSocketAddress address;
    private final @Nullable SSLContext tls;
    private final ServerSocketChannel server;
    private final Selector selector;
    private final Thread thread;
    private final List<DialInOpener> buses = new CopyOnWriteArrayList<>();
    private final List<Caller> callers = new ArrayList<>();
    private long warnAt = System.nanoTime();

    private DialInListener(InetSocketAddress address, DialInOpener first, ThreadSource threads) throws IOException {
        this.address = address;
        tls = first.tls;
        buses.add(first);
        server = ServerSocketChannel.open();
        try {
            server.setOption(StandardSocketOptions.SO_REUSEADDR, true);
            server.bind(address, BACKLOG).configureBlocking(false);
            selector = Selector.open();
            server.register(selector, SelectionKey.OP_ACCEPT);
        } catch (IOException e) {
            server.close();
            throw new IOException(
                    "cannot listen on " + first.rule.address() + " (" + Sockets.reason(e)
                            + "); check that the address is this host's, and that no other program has the port",
                    e);
        }
        thread = threads.daemon("serial-port-listener " + first.rule.address(), this::run);
    }

    /** Listens for that bus's device server, on a TCP port that others may be using already. */
    static DialInListener join(DialInOpener bus, ThreadSource threads) throws IOException {
        ServerAddress stated = bus.rule.address();
        InetSocketAddress address = new InetSocketAddress(Sockets.resolve(stated)[0], stated.port());
        synchronized (LISTENERS) {
            DialInListener listener = LISTENERS.get(address);
            if (listener == null) {
                listener = new DialInListener(address, bus, threads);
                LISTENERS.put(address, listener);
                listener.thread.start();
            } else if (Objects.equals(listener.tls, bus.tls)
                    && listener.buses.stream().allMatch(other -> other.rule.differsFrom(bus.rule))) {
                listener.buses.add(bus);
            } else {
                throw new IOException("another bus listens on " + stated
                        + "; to share it, give each an id of its own and the same sslContextParameters");
            }
            return listener;
        }
    }

    /** Nothing is handed to the bus after this. The last to leave frees the TCP port. */
    void leave(DialInOpener bus) {
        synchronized (LISTENERS) {
            synchronized (this) {
                buses.remove(bus);
                if (buses.isEmpty()) {
                    LISTENERS.remove(address);
                    Sockets.close(selector);
                    Sockets.close(server);
                    callers.forEach(caller -> caller.stream.close());
                    callers.clear();
                }
            }
        }
    }

    private void run() {
        boolean quiet = true;
        while (selector.isOpen()) {
            try {
                selector.select(key -> {}, quiet ? 0 : TICK_MILLIS);
                quiet = serve();
            } catch (ClosedSelectorException e) {
                LOG.debug("No longer listening on {}", address);
            } catch (IOException | RuntimeException e) {
                // Such as a lack of file descriptors, which may pass.
                warn("Cannot take a connection on " + address + ": " + Sockets.reason(e));
                LockSupport.parkNanos(Nanos.millis(TICK_MILLIS));
            }
        }
    }

    /** Returns whether no caller is left to look after. */
    private synchronized boolean serve() throws IOException {
        callers.removeIf(this::isSettled);
        for (int i = 0; i < SPARE_CALLERS && server.isOpen(); i++) {
            SocketChannel socket = server.accept();
            if (socket == null) {
                break;
            }
            admit(socket);
        }
        return callers.isEmpty();
    }

    private void admit(SocketChannel socket) {
        InetSocketAddress peer = (InetSocketAddress) socket.socket().getRemoteSocketAddress();
        try {
            Sockets.tune(socket);
            if (buses.stream().noneMatch(bus -> bus.rule.allows(peer))) {
                throw new IOException("allow does not list it");
            }
            Caller caller = new Caller(peer, new SocketStream(socket, engine()), selector);
            if (!isSettled(caller)) {
                callers.add(caller);
            }
        } catch (IOException e) {
            Sockets.close(socket);
            turnedAway(peer, e);
        }
        if (callers.size() > SPARE_CALLERS + buses.size()) {
            makeRoom();
        }
    }

    private @Nullable SSLEngine engine() {
        SSLEngine engine = tls == null ? null : tls.createSSLEngine();
        if (engine != null) {
            engine.setUseClientMode(false);
        }
        return engine;
    }

    /** The host with the most unidentified connections loses its oldest, so that it cannot crowd another out. */
    private void makeRoom() {
        Map<InetAddress, List<Caller>> byHost =
                callers.stream().collect(Collectors.groupingBy(caller -> caller.peer.getAddress()));
        Caller oldest = Collections.max(byHost.values(), Comparator.comparingInt(List::size))
                .get(0);
        callers.remove(oldest);
        oldest.stream.close();
        turnedAway(oldest.peer, new IOException("too many connections have not identified themselves"));
    }

    /** Returns whether the caller has been handed over or turned away. */
    private boolean isSettled(Caller caller) {
        try {
            DialInOpener bus = caller.identify(buses);
            if (bus != null) {
                bus.replace(caller.arrival(bus.rule));
            }
            return bus != null;
        } catch (IOException e) {
            caller.stream.close();
            turnedAway(caller.peer, e);
            return true;
        }
    }

    private void turnedAway(InetSocketAddress peer, IOException cause) {
        String message = "Turned away a connection from " + peer.getAddress().getHostAddress() + " to port "
                + address.getPort() + ": " + (cause instanceof EOFException ? "it hung up" : Sockets.reason(cause));
        if (cause instanceof EOFException) {
            LOG.debug("{}", message);
        } else {
            warn(message);
        }
    }

    /** Anyone who can reach the port can cause these, so they must not fill the log. */
    private void warn(String message) {
        long now = System.nanoTime();
        if (Nanos.reached(warnAt, now)) {
            warnAt = now + BETWEEN_WARNINGS;
            LOG.warn("{}. For a minute, further ones are logged at debug level", message);
        } else {
            LOG.debug("{}", message);
        }
    }
}
