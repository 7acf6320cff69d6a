package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.protocol.ReadDefectiveLines;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.server.RunningServer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.awaitility.core.ThrowingRunnable;

/** Simulated signs behind a device server on loopback, which counts its hosts. Their broadcast address is 127. */
final class Wall implements AutoCloseable {

    /** Every sign refuses a telegram that has this in it. */
    static final String REFUSED = "refuse me";

    static final byte NAK = 0x15;

    final Map<Integer, SimulatedSign> signs = new TreeMap<>();
    final AtomicInteger mostHosts = new AtomicInteger();
    final FarEnd server;

    Wall(int count) {
        IntStream.rangeClosed(1, count)
                .forEach(
                        address -> signs.put(address, new SimulatedSign(address, 8, 192, new Mis1SignLink(127, true))));
        server = PortKind.TCP.open(this::fromHost);
        signs.values().forEach(sign -> sign.connect(frame -> server.send(frame.toArray())));
    }

    private void fromHost(byte[] bytes) {
        mostHosts.accumulateAndGet(server.connections(), Math::max);
        if (new String(bytes, StandardCharsets.ISO_8859_1).contains(REFUSED)) {
            server.send(new byte[] {NAK});
        } else {
            signs.values().forEach(sign -> sign.receive(Bytes.copyOf(bytes)));
        }
    }

    /** The option that makes it bus1. */
    String bus() {
        return "--bus=bus1=" + server.port() + "?baudRate=115200&settle=0";
    }

    /** The option that lists all signs, which are soon found dead, with further options. */
    String listed(String options) {
        return "--device=gcu:bus1?address=1-" + signs.size() + "&timeout=150ms&guardTime=0&pollInterval=100ms"
                + options;
    }

    String line(int address) {
        return signs.get(address).shown().get(0);
    }

    void awaitLine(int address, String text) {
        eventually(() -> assertThat(line(address)).as("sign " + address).isEqualTo(text));
    }

    void awaitLine(int address, String text, RunningServer bridge) {
        eventually(() -> assertThat(line(address))
                .as(() -> "sign " + address + ", and the log ends " + bridge.tail())
                .isEqualTo(text));
    }

    /** What a sign carries out from now on, in words. */
    List<String> watch(int address) {
        List<String> seen = new CopyOnWriteArrayList<>();
        signs.get(address).observe(command -> {
            // The driver asks this of its own accord, in idle time.
            if (!(command instanceof ReadDefectiveLines)) {
                seen.add(command.toString());
            }
        });
        return seen;
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(25))
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(assertion);
    }

    @Override
    public void close() {
        server.close();
    }
}
