package io.github.camelserial.common.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.PseudoTerminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The client against a server written by others. {@code SER2NET_PORT} names it, such as
 * {@code rfc2217://127.0.0.1:2217}; it opens the path {@code SER2NET_DEVICE}, which this test links to a terminal.
 */
@EnabledIfEnvironmentVariable(named = "SER2NET_PORT", matches = ".+")
class Ser2netTest {
    private final Heard host = new Heard();
    private final Heard device = new Heard();
    private final PortOpener opener =
            PortSpec.parse(System.getenv("SER2NET_PORT")).opener(null);
    private final Path link = Path.of(System.getenv("SER2NET_DEVICE"));
    private final PseudoTerminal terminal = new PseudoTerminal(device);

    @BeforeEach
    void plugIn() throws IOException {
        Files.createSymbolicLink(link, terminal.path());
    }

    @AfterEach
    void unplug() throws IOException {
        Files.delete(link);
        terminal.close();
    }

    /** The server turns clients away for a moment after the last one has left. */
    private Port open(LineSettings settings) {
        return await().ignoreExceptionsInstanceOf(IOException.class)
                .atMost(Duration.ofSeconds(30))
                .until(() -> opener.open(settings, host), Objects::nonNull);
    }

    @ParameterizedTest
    @CsvSource({"19200, 8N1, -cstopb", "4800, 8N2, cstopb", "9600, 8E1, -cstopb"})
    void setsTheLineAndCarriesAllByteValues(int baudRate, String format, String stopBits) throws IOException {
        try (Port port = open(LineSettings.of(baudRate, format))) {
            Bytes bytes = Heard.ALL_VALUES.concat(Bytes.hex("0d00 0d0a ffff fff0"));
            port.write(bytes.toArray());
            device.expect(bytes);
            terminal.send(bytes.toArray());
            host.expect(bytes);
            Process stty = new ProcessBuilder("stty", "-a", "-F", link.toString()).start();
            assertThat(new String(stty.getInputStream().readAllBytes()))
                    .contains("speed " + baudRate + " baud", " " + stopBits);
        }
        assertThat(host.losses).isEmpty();
    }

    @Test
    void reportsABusyServerAndALostDevice() {
        LineSettings settings = LineSettings.of(9600, "8N1");
        Port first = open(settings);
        try (first) {
            assertThatThrownBy(() -> opener.open(settings, new Heard())).hasMessageContaining("no other client");
            terminal.close();
            Heard.eventually(() -> assertThat(host.losses).hasSize(1));
        }
    }
}
