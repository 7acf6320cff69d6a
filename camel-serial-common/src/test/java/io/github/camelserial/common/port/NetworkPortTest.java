package io.github.camelserial.common.port;

import static io.github.camelserial.common.port.Heard.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.common.testkit.Rfc2217FarEnd;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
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
    void aListenerThatReadsItselfNeedsNoThread() throws IOException {
        ReceiveBuffer buffer = new ReceiveBuffer();
        try (FarEnd server = PortKind.TCP.open(device);
                Port port = PortSpec.parse(server.port()).opener(null).open(Heard.LINE, buffer)) {
            port.write(new byte[] {1});
            server.send(new byte[] {7});
            long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
            buffer.await(deadline);

            assertThat(buffer.poll(deadline).bytes()).isEqualTo(Bytes.of(7));
            assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread ->
                            thread.getName().endsWith("reader " + server.port().substring(6)));
        }
    }

    @Test
    void aPortThatIsGivenUpDiscardsWhatItHasNotDelivered() throws IOException {
        try (ServerSocket server = new ServerSocket()) {
            server.setReceiveBufferSize(1);
            server.bind(new InetSocketAddress("127.0.0.1", 0));
            Port port = host.open("tcp://127.0.0.1:" + server.getLocalPort());
            try (Socket accepted = server.accept()) {
                port.write(new byte[6000]);
                port.abort();

                assertThatThrownBy(() -> accepted.getInputStream().readAllBytes())
                        .hasMessageContaining("reset");
            }
        }
    }

    @Test
    void aPortThatIsClosedDeliversAll() throws IOException {
        try (FarEnd server = PortKind.TCP.open(device)) {
            try (Port port = host.open(server.port())) {
                port.write(Heard.ALL_VALUES.toArray());
            }
            device.expect(Heard.ALL_VALUES);
        }
    }

    @Test
    void pausesWhileAnRfc2217ServerAsksItTo() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            FutureTask<Port> opening =
                    new FutureTask<>(() -> host.open("rfc2217://127.0.0.1:" + server.getLocalPort() + "?dtr=false"));
            new Thread(opening).start();
            try (Socket client = server.accept()) {
                client.getOutputStream()
                        .write(Bytes.hex("fffd2c fffa2c650001c200fff0 fffa2c6608fff0 fffa2c6703fff0 fffa2c6801fff0")
                                .toArray());
                Port port = opening.get();
                client.getOutputStream().write(Bytes.hex("fffa2c6cfff0 01").toArray());
                host.expect(Bytes.of(1));
                InputStream in = client.getInputStream();
                assertThat(Bytes.copyOf(in.readNBytes(in.available())))
                        .asString()
                        .as("DTR off")
                        .contains("ff fa 2c 05 09 ff f0");

                FutureTask<Port> writing = new FutureTask<>(() -> {
                    port.write(new byte[] {7});
                    return port;
                });
                Thread writer = new Thread(writing);
                writer.start();
                eventually(() -> assertThat(writer.getState()).isEqualTo(Thread.State.TIMED_WAITING));
                assertThat(in.available()).isZero();

                client.getOutputStream().write(Bytes.hex("fffa2c6dfff0").toArray());
                assertThat(in.read()).isEqualTo(7);
                writing.get().abort();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"7E1, 41 c3 8d", "7O2, c1 43 0d", "7M1, c1 c3 8d", "7S1, 41 43 0d"})
    void softParityPutsTheParityIntoTheEighthBit(String format, String onTheWire) throws IOException {
        try (Rfc2217FarEnd server = new Rfc2217FarEnd(device);
                Port port = PortSpec.parse(server.port() + "?softParity=true")
                        .opener(null)
                        .open(LineSettings.of(9600, format), host)) {
            port.write(Bytes.ascii("AC\r").toArray());
            device.expect(Bytes.hex(onTheWire));
            server.send(Bytes.hex(onTheWire)
                    .concat(Bytes.of(Bytes.hex(onTheWire).get(0) ^ 0x80))
                    .toArray());

            host.expect(Bytes.hex("41 43 0d ff"));
            assertThat(server.settings().format()).isEqualTo("8N" + format.charAt(2));
        }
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
}
