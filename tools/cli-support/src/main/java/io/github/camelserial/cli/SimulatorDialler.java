package io.github.camelserial.cli;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedWire;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects a simulated wire to a host's {@code listen://} port, as a device server that dials in would, again and again. */
public final class SimulatorDialler implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SimulatorDialler.class);
    private static final int CONNECT_MILLIS = 5000;
    private static final long PAUSE_MILLIS = 250;

    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable Socket host;

    /** Starts to dial. {@code id} is sent first on each connection. */
    public SimulatorDialler(SimulatedWire wire, LineSettings settings, InetSocketAddress address, Bytes id) {
        WireRelay.start("simulator-answers", () -> keepDialling(new WireRelay(wire, settings), address, id));
    }

    private void keepDialling(WireRelay relay, InetSocketAddress address, Bytes id) {
        try {
            do {
                dial(relay, address, id);
            } while (!closed.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void dial(WireRelay relay, InetSocketAddress address, Bytes id) {
        try (Socket socket = new Socket()) {
            host = socket;
            if (closed.getCount() > 0) {
                socket.connect(address, CONNECT_MILLIS);
                socket.getOutputStream().write(id.toArray());
                relay.serve(socket);
            }
        } catch (IOException e) {
            LOG.debug("Cannot reach {}: {}", address, e.getMessage());
        }
    }

    @Override
    public void close() {
        closed.countDown();
        WireRelay.close(host);
    }
}
