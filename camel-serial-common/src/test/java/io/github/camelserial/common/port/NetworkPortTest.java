package io.github.camelserial.common.port;

import static io.github.camelserial.common.port.Heard.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.common.testkit.Rfc2217FarEnd;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkPortTest {
    private final Heard host = new Heard();
    private final Heard device = new Heard();

    @Test
    void sendsTheLineSettings() throws IOException {
        // 65535 puts two bytes that need escaping into the request and its answer.
        LineSettings settings = LineSettings.of(65535, "7O2");
        try (Rfc2217FarEnd server = new Rfc2217FarEnd(device)) {
            PortSpec.parse(server.port()).opener(null).open(settings, host).close();
            assertThat(server.settings()).isEqualTo(settings);
        }
    }

    @Test
    void tellsARawServerFromOneThatSpeaksRfc2217() {
        try (FarEnd raw = PortKind.TCP.open(device)) {
            assertThatThrownBy(() -> host.open(raw.port().replace("tcp", "rfc2217") + "?connectTimeout=500ms"))
                    .hasMessageContaining("use tcp:// for a raw server");
            eventually(() -> assertThat(raw.connections()).isZero());
        }
        assertThat(host.losses).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"ff fe 2c, refuses RFC 2217", "'', no other client holds its port"})
    void failsToOpenOnARefusal(String answer, String message) throws IOException {
        AtomicReference<FarEnd> server = new AtomicReference<>();
        server.set(PortKind.TCP.open(offers -> {
            server.get().send(Bytes.hex(answer).toArray());
            server.get().unplug();
        }));
        try (FarEnd refusing = server.get()) {
            assertThatThrownBy(() -> host.open(refusing.port().replace("tcp", "rfc2217")))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(message);
        }
        assertThat(host.losses).isEmpty();
    }

    @Test
    void anInterruptEndsTheOpening() {
        Thread opening = Thread.currentThread();
        AtomicBoolean first = new AtomicBoolean(true);
        try (FarEnd mute = PortKind.TCP.open(offers -> {
            if (first.getAndSet(false)) {
                opening.interrupt();
            }
        })) {
            assertThatThrownBy(() -> host.open(mute.port().replace("tcp", "rfc2217") + "?connectTimeout=1m"))
                    .hasMessageContaining("interrupted");
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void givesUpOnAServerThatStopsReading() throws IOException {
        try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                Port port = host.open("tcp://127.0.0.1:" + deaf.getLocalPort())) {
            assertThatThrownBy(() -> {
                        for (int i = 0; i < 8192; i++) {
                            port.write(new byte[8192]);
                        }
                    })
                    .hasMessageContaining("has stopped taking bytes");
            assertThat(host.losses).hasSize(1);
        }
    }

    @Test
    void twoHundredPortsShareOneDaemonThread() throws IOException {
        List<Port> ports = new ArrayList<>();
        try (FarEnd server = PortKind.TCP.open(device)) {
            for (int i = 0; i < 200; i++) {
                ports.add(host.open(server.port()));
            }
            eventually(() -> assertThat(loopThreads()).singleElement().matches(Thread::isDaemon));
            ports.subList(1, 200).forEach(Port::close);
            ports.get(0).write(new byte[] {7});
            device.expect(Bytes.of(7));
        } finally {
            ports.forEach(Port::close);
        }
        eventually(() -> assertThat(loopThreads()).isEmpty());
    }

    @Test
    void sendsAtOnceAndProbesAnIdleConnection() throws IOException {
        try (FarEnd server = PortKind.TCP.open(device);
                SocketChannel socket = Sockets.connect(
                        ServerAddress.parse("tcp", server.port().substring(4)), Duration.ofSeconds(30))) {
            assertThat(socket.socket().getTcpNoDelay()).isTrue();
            assertThat(socket.socket().getKeepAlive()).isTrue();
            if (socket.supportedOptions().contains(jdk.net.ExtendedSocketOptions.TCP_KEEPIDLE)) {
                assertThat(socket.getOption(jdk.net.ExtendedSocketOptions.TCP_KEEPIDLE))
                        .isEqualTo(10);
            }
        }
    }

    private static List<Thread> loopThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("serial-port-network"))
                .toList();
    }
}
