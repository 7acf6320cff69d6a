package io.github.camelserial.server.bridge;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands between a node and its broker or another peer, on loopback, and loses what the node sends. */
final class Relay implements AutoCloseable {

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private volatile boolean holding;

    /** How often something has been lost. */
    final AtomicInteger losses = new AtomicInteger();

    /** The packet ids of the MQTT acknowledgements that have been passed on to the broker. */
    final Set<Integer> acknowledged = ConcurrentHashMap.newKeySet();

    /** Without {@code version5}, it refuses MQTT 5 as a broker does that has only 3.1.1. */
    Relay(int broker, boolean version5) throws IOException {
        background(() -> {
            while (true) {
                Socket near = server.accept();
                try {
                    Socket far = new Socket(InetAddress.getLoopbackAddress(), broker);
                    open.addAll(List.of(near, far));
                    background(() -> pump(near, far, true, version5));
                    background(() -> pump(far, near, false, true));
                } catch (IOException brokerIsAway) {
                    near.close();
                }
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    /** From now on the broker hears nothing, so every acknowledgement is lost. */
    void hold() {
        holding = true;
    }

    /** Ends all connections. New ones work. */
    void cut() throws IOException {
        List<Socket> ending = List.copyOf(open);
        for (Socket socket : ending) {
            socket.close();
        }
        ending.forEach(open::remove);
        holding = false;
    }

    @Override
    public void close() throws IOException {
        server.close();
        cut();
    }

    private Void pump(Socket from, Socket to, boolean upward, boolean version5) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[65_536];
            boolean lost = false;
            for (int count = from.getInputStream().read(buffer);
                    count > 0;
                    count = from.getInputStream().read(buffer)) {
                if (!version5
                        && new String(buffer, 0, Math.min(count, 12), StandardCharsets.ISO_8859_1).contains("MQTT\5")) {
                    from.getOutputStream().write(new byte[] {0x20, 2, 0, 1});
                    return null;
                }
                lost |= upward && holding;
                if (!lost) {
                    to.getOutputStream().write(buffer, 0, count);
                    if (upward) {
                        noteAcknowledgements(buffer, count);
                    }
                } else {
                    losses.incrementAndGet();
                }
            }
            return null;
        }
    }

    /** A PUBACK is 0x40, the length of the rest, and the packet id. */
    private void noteAcknowledgements(byte[] bytes, int count) {
        for (int at = 0; at + 4 <= count && bytes[at] == 0x40; at += 2 + Byte.toUnsignedInt(bytes[at + 1])) {
            acknowledged.add(Byte.toUnsignedInt(bytes[at + 2]) << 8 | Byte.toUnsignedInt(bytes[at + 3]));
        }
    }

    private static void background(Callable<Void> work) {
        Thread thread = new Thread(new FutureTask<>(work));
        thread.setDaemon(true);
        thread.start();
    }
}
