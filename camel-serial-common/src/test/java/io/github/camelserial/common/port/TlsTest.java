package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.common.testkit.SelfSigned;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

class TlsTest {
    /** Holds and trusts one certificate, which names 127.0.0.1 and no host. */
    private static SSLContext context;

    private final Heard host = new Heard();
    private ServerSocket server;

    @BeforeAll
    static void makeCertificate(@TempDir Path folder) throws Exception {
        context = SelfSigned.context(folder);
    }

    @BeforeEach
    void listen() throws IOException {
        server = context.getServerSocketFactory().createServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
        assertThat(host.losses).isEmpty();
    }

    /** Greets one client, and then sends back what it gets. */
    private void serve(Bytes greeting) {
        new Thread(() -> {
                    try (Socket client = server.accept()) {
                        client.getOutputStream().write(greeting.toArray());
                        client.getInputStream().transferTo(client.getOutputStream());
                    } catch (IOException e) {
                        LoggerFactory.getLogger(TlsTest.class).debug("The client left", e);
                    }
                })
                .start();
    }

    private Port open(String schemeAndHost, SSLContext tls) throws IOException {
        return PortSpec.parse(schemeAndHost + ":" + server.getLocalPort() + "?connectTimeout=1m")
                .opener(tls)
                .open(Heard.LINE, host);
    }

    @Test
    void carriesAllByteValues() throws IOException {
        serve(Bytes.EMPTY);
        try (Port port = open("tcp://127.0.0.1", context)) {
            port.write(Heard.ALL_VALUES.toArray());
            host.expect(Heard.ALL_VALUES);
        }
    }

    @Test
    void carriesRfc2217() throws IOException {
        serve(Bytes.hex("fffd2c fffa2c650001c200fff0 fffa2c6608fff0 fffa2c6703fff0 fffa2c6801fff0"));
        try (Port port = open("rfc2217://127.0.0.1", context)) {
            port.write(Heard.ALL_VALUES.toArray());
            host.expect(Heard.ALL_VALUES);
        }
    }

    @Test
    void refusesACertificateForAnotherHost() {
        serve(Bytes.EMPTY);
        assertThatThrownBy(() -> open("tcp://localhost", context))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("failed the TLS handshake", "No name matching localhost");
    }

    @Test
    void refusesACertificateThatIsNotTrusted() {
        serve(Bytes.EMPTY);
        assertThatThrownBy(() -> open("tcp://127.0.0.1", SSLContext.getDefault()))
                .hasMessageContaining("failed the TLS handshake");
    }

    @Test
    void givesUpOnAServerWithoutTls() {
        try (FarEnd plain = PortKind.TCP.open(new Heard())) {
            PortOpener opener =
                    PortSpec.parse(plain.port() + "?connectTimeout=500ms").opener(context);
            assertThatThrownBy(() -> opener.open(Heard.LINE, host)).hasMessageContaining("both sides agree on TLS");
        }
    }
}
