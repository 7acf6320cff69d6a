package io.github.camelserial.cli;

import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Port;
import io.github.camelserial.common.port.ReceiveBuffer;
import io.github.camelserial.common.sim.SimulatedWire;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects a socket to a simulated wire, at the line's speed. */
record WireRelay(SimulatedWire wire, LineSettings settings) {
    private static final Logger LOG = LoggerFactory.getLogger(WireRelay.class);

    /** Passes each answer on at the time that the wire has stamped it with, until either side closes. */
    void serve(Socket socket) {
        ReceiveBuffer answers = new ReceiveBuffer();
        try (socket;
                Port port = wire.open(settings, answers)) {
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            start("simulator-requests", () -> listen(socket, port, answers));
            while (!socket.isClosed()) {
                long horizon = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
                ReceiveBuffer.Piece piece = answers.poll(horizon);
                if (piece == null) {
                    answers.await(horizon);
                } else {
                    socket.getOutputStream().write(piece.bytes().toArray());
                }
            }
        } catch (IOException e) {
            LOG.debug("The host has gone: {}", e.getMessage());
        }
    }

    private static void listen(Socket socket, Port port, ReceiveBuffer answers) {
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

    static void start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }

    static void close(@Nullable Closeable socket) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            LOG.debug("Closing failed", e);
        }
    }
}
