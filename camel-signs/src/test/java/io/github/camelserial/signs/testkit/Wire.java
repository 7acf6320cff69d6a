package io.github.camelserial.signs.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.sim.Mis1SignLink;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** A serial server on loopback with simulated devices behind it. They outlast any application. */
public final class Wire implements AutoCloseable {
    private final List<SimulatedDevice> devices = new CopyOnWriteArrayList<>();
    private final Map<Integer, SimulatedSign> signs = new ConcurrentHashMap<>();
    private final Map<Integer, List<GcuCommand>> commands = new ConcurrentHashMap<>();
    private final FarEnd end =
            PortKind.TCP.open(bytes -> devices.forEach(device -> device.receive(Bytes.copyOf(bytes))));

    /** With GCU signs of four lines and 240 pixels at the addresses from 1 up. */
    public Wire(int count) {
        for (int address = 1; address <= count; address++) {
            SimulatedSign sign = add(new SimulatedSign(address, 4, 240, new Mis1SignLink(null, true)));
            List<GcuCommand> heard = new CopyOnWriteArrayList<>();
            sign.observe(heard::add);
            signs.put(address, sign);
            commands.put(address, heard);
        }
    }

    public <D extends SimulatedDevice> D add(D device) {
        device.connect(frame -> end.send(frame.toArray()));
        devices.add(device);
        return device;
    }

    public String port() {
        return end.port() + "?settle=0";
    }

    public FarEnd end() {
        return end;
    }

    public SimulatedSign sign(int address) {
        return signs.get(address);
    }

    /** All that the sign has been told, which a test may clear. */
    public List<GcuCommand> commands(int address) {
        return commands.get(address);
    }

    /** The lines in view, with single spaces between words and a slash between lines. */
    public String screen(int address) {
        return tidy(sign(address).shown());
    }

    /** The same for each page that the sign turns through. */
    public List<String> pages(int address) {
        SimulatedSign sign = sign(address);
        synchronized (sign) {
            return sign.sequence()
                    .map(sequence -> sequence.pages().stream()
                            .map(step -> tidy(sign.page(step.page())))
                            .toList())
                    .orElse(List.of(screen(address)));
        }
    }

    public void awaitScreen(int address, String expected) {
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(
                        () -> assertThat(screen(address)).as("sign %d", address).isEqualTo(expected));
    }

    public static String tidy(List<String> lines) {
        return lines.stream()
                .map(line -> line.strip().replaceAll("\\s+", " "))
                .collect(Collectors.joining("/"))
                .replaceFirst("/+$", "");
    }

    @Override
    public void close() {
        end.close();
    }
}
