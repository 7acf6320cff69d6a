package io.github.camelserial.common.port;

import static io.github.camelserial.common.port.Heard.ALL_VALUES;
import static io.github.camelserial.common.port.Heard.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.UnixOperatingSystemMXBean;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every kind of port must do. */
@ParameterizedClass
@EnumSource(names = {"TCP", "RFC2217", "PTY"})
class RealPortsTest {
    private final Heard host = new Heard();
    private final Heard device = new Heard();
    private FarEnd farEnd;

    @Parameter
    PortKind kind;

    @BeforeEach
    void plugIn() {
        farEnd = kind.open(device);
    }

    @AfterEach
    void leavesNoThread() {
        if (farEnd != null) {
            farEnd.close();
        }
        eventually(() -> assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().contains("serial-port-")));
    }

    private void exchangeAllValues(Port port) throws IOException {
        farEnd.send(ALL_VALUES.toArray());
        host.expect(ALL_VALUES);
        port.write(ALL_VALUES.toArray());
        device.expect(ALL_VALUES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"8N1", "8E1", "7E1"})
    void carriesAllByteValuesAfterEachOpen(String format) throws IOException {
        PortOpener opener = PortSpec.parse(farEnd.port()).opener(null);
        for (int i = 0; i < 3; i++) {
            try (Port port = opener.open(LineSettings.of(115200, format), host)) {
                assertThat(farEnd.connections()).isOne();
                exchangeAllValues(port);
            }
            eventually(() -> assertThat(farEnd.connections()).isZero());
        }
        assertThat(host.losses).isEmpty();
    }

    @Test
    void reportsLossOnceAndOpensAgain() throws IOException {
        PortOpener opener = PortSpec.parse(farEnd.port()).opener(null);
        try (Port port = opener.open(Heard.LINE, host)) {
            exchangeAllValues(port);
            farEnd.unplug();
            eventually(() -> assertThat(host.losses).isNotEmpty());
            assertThatThrownBy(() -> port.write(new byte[1])).isInstanceOf(IOException.class);
        }
        assertThatThrownBy(() -> opener.open(Heard.LINE, host))
                .hasMessageContaining(kind == PortKind.PTY ? "does not exist; plug" : "cannot connect to 127.0.0.1");
        farEnd.plugIn();
        try (Port port = opener.open(Heard.LINE, host)) {
            exchangeAllValues(port);
        }
        assertThat(host.losses).hasSize(1);
    }

    @Test
    void deliversTheLastWriteAndRefusesLaterOnes() throws IOException {
        Port port = host.open(farEnd.port());
        port.write(ALL_VALUES.toArray());
        port.close();
        port.close();
        device.expect(ALL_VALUES);
        assertThatThrownBy(() -> port.write(new byte[1])).hasMessageContaining("closed");
        assertThat(host.losses).isEmpty();
    }

    @Test
    void closesFromWithinTheListener() throws Exception {
        CompletableFuture<Port> opened = new CompletableFuture<>();
        CompletableFuture<Void> closed = new CompletableFuture<>();
        opened.complete(PortSpec.parse(farEnd.port()).opener(null).open(Heard.LINE, new PortListener() {
            @Override
            public void received(byte[] bytes, long arrival) {}

            @Override
            public void lost(IOException cause) {
                opened.join().close();
                closed.complete(null);
            }
        }));
        farEnd.unplug();
        assertThat(closed).succeedsWithin(Duration.ofSeconds(30));
    }

    @Test
    void leaksNothingInAThousandOpens() throws IOException {
        host.open(farEnd.port()).close();
        long before = openFiles();
        for (int i = 0; i < 1000; i++) {
            host.open(farEnd.port()).close();
        }
        eventually(() -> assertThat(openFiles()).isLessThan(before + 20));
        assertThat(host.losses).isEmpty();
    }

    private static long openFiles() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? unix.getOpenFileDescriptorCount()
                : 0;
    }
}
