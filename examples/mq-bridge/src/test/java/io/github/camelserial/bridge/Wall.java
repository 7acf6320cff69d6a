package io.github.camelserial.bridge;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Simulated signs behind a device server on loopback, which counts its hosts. */
final class Wall implements AutoCloseable {
    final Map<Integer, SimulatedSign> signs = new TreeMap<>();
    final AtomicInteger mostHosts = new AtomicInteger();
    final FarEnd server;

    Wall(int count) {
        IntStream.rangeClosed(1, count).forEach(address -> signs.put(address, new SimulatedSign(address)));
        server = PortKind.TCP.open(this::fromHost);
        signs.values().forEach(sign -> sign.connect(frame -> server.send(frame.toArray())));
    }

    private void fromHost(byte[] bytes) {
        mostHosts.accumulateAndGet(server.connections(), Math::max);
        signs.values().forEach(sign -> sign.receive(Bytes.copyOf(bytes)));
    }

    String line(int address) {
        return signs.get(address).shown().get(0);
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
