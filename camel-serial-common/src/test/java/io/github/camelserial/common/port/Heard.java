package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Collects what a port or a far end hears. */
final class Heard implements PortListener, Consumer<byte[]> {
    static final LineSettings LINE = LineSettings.of(115200, "8E1");
    static final Bytes ALL_VALUES = Bytes.of(IntStream.range(0, 256).toArray());

    final List<IOException> losses = new CopyOnWriteArrayList<>();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    static void eventually(org.awaitility.core.ThrowingRunnable assertion) {
        await().pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion);
    }

    Port open(String port) throws IOException {
        return PortSpec.parse(port).opener(null).open(LINE, this);
    }

    Bytes bytes() {
        return Bytes.copyOf(bytes.toByteArray());
    }

    /** Waits until exactly these bytes have come, and forgets them. */
    void expect(Bytes expected) {
        eventually(() -> assertThat(bytes.size()).isGreaterThanOrEqualTo(expected.length()));
        assertThat(bytes()).isEqualTo(expected);
        bytes.reset();
    }

    @Override
    public void accept(byte[] more) {
        bytes.writeBytes(more);
    }

    @Override
    public void received(byte[] more, long arrival) {
        accept(more);
    }

    @Override
    public void lost(IOException cause) {
        losses.add(cause);
    }
}
