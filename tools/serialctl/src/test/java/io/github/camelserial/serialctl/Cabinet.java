package io.github.camelserial.serialctl;

import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.common.testkit.Rfc2217FarEnd;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** Simulated devices behind a device server on loopback, with the faults that a survey is to notice. */
final class Cabinet implements AutoCloseable {

    /** What has reached the devices. */
    final List<Bytes> heard = new CopyOnWriteArrayList<>();

    volatile boolean echo;
    volatile Duration delay = Duration.ZERO;

    /** What becomes of a device's frame on its way to the host. */
    volatile UnaryOperator<Bytes> answers = UnaryOperator.identity();

    /** What becomes of the host's bytes on their way to the devices. */
    volatile UnaryOperator<Bytes> requests = UnaryOperator.identity();

    private final SimulatedDevice device;
    private final LineSettings line;
    private final FarEnd farEnd;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();

    /** Behind a raw server. */
    Cabinet(SimulatedDevice device) {
        this(device, PortKind.TCP, null);
    }

    /** With {@code line}, the device hears the host only at those settings, which needs RFC 2217. */
    Cabinet(SimulatedDevice device, PortKind kind, LineSettings line) {
        this.device = device;
        this.line = line;
        farEnd = kind.open(this::fromHost);
        device.connect(frame -> later(answers.apply(frame), delay));
    }

    private void fromHost(byte[] bytes) {
        if (echo) {
            farEnd.send(bytes);
        }
        if (line == null || line.equals(((Rfc2217FarEnd) farEnd).settings())) {
            heard.add(Bytes.copyOf(bytes));
            device.receive(requests.apply(Bytes.copyOf(bytes)));
        }
    }

    void later(Bytes bytes, Duration time) {
        if (!bytes.isEmpty()) {
            clock.schedule(() -> farEnd.send(bytes.toArray()), time.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    /** Sends that once the first connection has come. */
    void greet(String greeting, Duration after) {
        clock.execute(() -> {
            await().pollInterval(Duration.ofMillis(2))
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> farEnd.connections() > 0);
            later(Bytes.ascii(greeting), after);
        });
    }

    String port() {
        return farEnd.port();
    }

    @Override
    public void close() {
        clock.shutdownNow();
        farEnd.close();
    }
}
