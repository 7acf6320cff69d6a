package io.github.camelserial.common.port;

import io.github.camelserial.common.message.Names;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketOption;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects sockets, and gives them the options that a serial line needs. */
final class Sockets {
    /** Notices a silent peer after 10 + 3 × 5 seconds, where the system's default takes over two hours. */
    private static final Map<String, Integer> KEEP_ALIVE =
            Map.of("TCP_KEEPIDLE", 10, "TCP_KEEPINTERVAL", 5, "TCP_KEEPCOUNT", 3);

    private static final Logger LOG = LoggerFactory.getLogger(Sockets.class);

    /** Ample for a serial line, and little to fill before a server that has stopped reading is found out. */
    private static final int SEND_BUFFER = 8192;

    private Sockets() {}

    static void close(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("Closing failed", e);
        }
    }

    /** Tries each address of the host in turn. */
    static SocketChannel connect(ServerAddress server, Duration timeout) throws IOException {
        IOException failure = null;
        for (InetAddress address : resolve(server)) {
            SocketChannel socket = SocketChannel.open();
            try {
                tune(socket);
                socket.socket().connect(new InetSocketAddress(address, server.port()), (int) timeout.toMillis());
                return socket;
            } catch (IOException e) {
                socket.close();
                failure = failure == null ? e : failure;
            }
        }
        throw new IOException(
                "cannot connect to " + server + " (" + reason(failure) + "); check the address, that the device"
                        + " server is on, and that no other client holds its port",
                failure);
    }

    static String reason(@Nullable Throwable failure) {
        String message = failure == null ? null : failure.getMessage();
        return Names.printable(message == null ? String.valueOf(failure) : message);
    }

    static InetAddress[] resolve(ServerAddress server) throws IOException {
        try {
            return InetAddress.getAllByName(server.host());
        } catch (UnknownHostException e) {
            throw new IOException("the host " + server.host() + " is unknown; check its spelling and the DNS", e);
        }
    }

    /** Finds the timers by name: not every platform has them, nor every runtime the module that declares them. */
    @SuppressWarnings("unchecked")
    static void tune(SocketChannel socket) throws IOException {
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
        socket.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        socket.setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER);
        // Or else the system goes on sending after a close or a crash, and an old text arrives behind a newer one.
        socket.setOption(StandardSocketOptions.SO_LINGER, 0);
        for (SocketOption<?> option : socket.supportedOptions()) {
            Integer value = KEEP_ALIVE.get(option.name());
            if (value != null) {
                socket.setOption((SocketOption<Integer>) option, value);
            }
        }
    }
}
