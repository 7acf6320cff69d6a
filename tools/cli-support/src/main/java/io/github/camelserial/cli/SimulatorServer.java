package io.github.camelserial.cli;

import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedWire;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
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

    private final WireRelay relay;
    private final ServerSocket server = new ServerSocket();
    private final Semaphore line = new Semaphore(1);
    private volatile @Nullable Socket host;

    /** Starts to listen. Port 0 takes any that is free. */
    public SimulatorServer(SimulatedWire wire, LineSettings settings, InetSocketAddress address) throws IOException {
        relay = new WireRelay(wire, settings);
        try {
            server.setReuseAddress(true);
            server.bind(address);
        } catch (IOException e) {
            server.close();
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + ": " + e.getMessage(), e);
        }
        WireRelay.start("simulator-accept", this::accept);
    }

    /** The port that a host opens. */
    public String port() {
        String address = server.getInetAddress().getHostAddress();
        return "tcp://" + (address.contains(":") ? "[" + address + "]" : address) + ":" + server.getLocalPort();
    }

    @Override
    public void close() {
        WireRelay.close(server);
        WireRelay.close(host);
    }

    private void accept() {
        try {
            while (true) {
                Socket socket = server.accept();
                if (line.tryAcquire(HANDOVER_MILLIS, TimeUnit.MILLISECONDS)) {
                    host = socket;
                    WireRelay.start("simulator-answers", () -> {
                        relay.serve(socket);
                        line.release();
                    });
                } else {
                    LOG.warn("Refused a second host: a wire has one master");
                    WireRelay.close(socket);
                }
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("No longer listening: {}", e.toString());
        }
    }
}
