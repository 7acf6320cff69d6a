package io.github.camelserial.cli;

import io.github.camelserial.common.port.Inbox;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.sim.SimulatedWire;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves a simulated wire on a TCP port, as a serial device server would: at the line's speed, to one host at a time. */
public final class SimulatorServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SimulatorServer.class);

    /** A host that reconnects may be quicker than the news that its old connection has closed. */
    private static final long HANDOVER_MILLIS = 500;

    private final SimulatedWire wire;
    private final LineSettings settings;
    private final ServerSocket server = new ServerSocket();
    private final Semaphore line = new Semaphore(1);
    private volatile @Nullable Socket host;

    /** Starts to listen. Port 0 takes any that is free. */
    public SimulatorServer(SimulatedWire wire, LineSettings settings, InetSocketAddress address) throws IOException {
        this.wire = wire;
        this.settings = settings;
        try {
            server.setReuseAddress(true);
            server.bind(address);
        } catch (IOException e) {
            server.close();
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + ": " + e.getMessage(), e);
        }
        start("simulator-accept", this::accept);
    }

    /** The port that a host opens. */
    public String port() {
        String address = server.getInetAddress().getHostAddress();
        return "tcp://" + (address.contains(":") ? "[" + address + "]" : address) + ":" + server.getLocalPort();
    }

    @Override
    public void close() {
        close(server);
        close(host);
    }

    private void accept() {
        try {
            while (true) {
                Socket socket = server.accept();
                if (line.tryAcquire(HANDOVER_MILLIS, TimeUnit.MILLISECONDS)) {
                    host = socket;
                    start("simulator-answers", () -> serve(socket));
                } else {
                    LOG.warn("Refused a second host: a wire has one master");
                    close(socket);
                }
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("No longer listening: {}", e.toString());
        }
    }

    /** Passes each answer on at the time that the wire has stamped it with. */
    private void serve(Socket socket) {
        Inbox answers = new Inbox();
        try (socket;
                Port port = wire.open(settings, answers)) {
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            start("simulator-requests", () -> listen(socket, port, answers));
            while (!server.isClosed()) {
                long horizon = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
                Inbox.Piece piece = answers.poll(horizon);
                if (piece == null) {
                    answers.await(horizon);
                } else {
                    socket.getOutputStream().write(piece.bytes().toArray());
                }
            }
        } catch (IOException e) {
            LOG.debug("The host has gone: {}", e.getMessage());
        } finally {
            line.release();
        }
    }

    private void listen(Socket socket, Port port, Inbox answers) {
        byte[] buffer = new byte[1024];
        try {
            InputStream in = socket.getInputStream();
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                port.write(Arrays.copyOf(buffer, count));
            }
            answers.lostOnceEmpty(new EOFException("closed"));
        } catch (IOException e) {
            answers.lost(e);
        }
    }

    private static void start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }

    private static void close(@Nullable Closeable socket) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            LOG.debug("Closing failed", e);
        }
    }
}
