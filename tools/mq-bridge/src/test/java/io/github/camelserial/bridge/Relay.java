package io.github.camelserial.bridge;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;

/** Stands between the bridge and its broker, on loopback, and loses what the bridge sends. */
final class Relay implements AutoCloseable {

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private volatile boolean holding;

    Relay(int broker) throws IOException {
        background(() -> {
            while (true) {
                Socket near = server.accept();
                try {
                    Socket far = new Socket(InetAddress.getLoopbackAddress(), broker);
                    open.addAll(List.of(near, far));
                    background(() -> pump(near, far, true));
                    background(() -> pump(far, near, false));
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

    private Void pump(Socket from, Socket to, boolean upward) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[65_536];
            boolean lost = false;
            for (int count = from.getInputStream().read(buffer);
                    count > 0;
                    count = from.getInputStream().read(buffer)) {
                lost |= upward && holding;
                if (!lost) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
            return null;
        }
    }

    private static void background(Callable<Void> work) {
        Thread thread = new Thread(new FutureTask<>(work));
        thread.setDaemon(true);
        thread.start();
    }
}
