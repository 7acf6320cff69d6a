package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommissioningTest {

    private static String portOf(Run simulator) {
        await().atMost(Duration.ofSeconds(30))
                .until(() -> simulator.err.toString().contains("\n"));
        return simulator.err.toString().replaceAll("(?s).* on (\\S+).*", "$1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"send", "listen", "ports", "scan", "simulate", "decode", "run"})
    void everyCommandHasHelpWithAnExample(String command) {
        assertThat(Run.of("", command, "--help").out.toString()).contains("Example", "  serialctl " + command);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcu", "meandr"})
    void aScanFindsTheSimulatedDevicesAndTheyAreDrawn(String device) {
        try (Run simulator = Run.start("simulate", device, "--address", "2,4", "--port", "0")) {
            String port = portOf(simulator);
            assertThat(port).startsWith("tcp://127.0.0.1:");

            Run scan =
                    Run.of("", "scan", device + "?retries=1", "--bus", port, "--address", "2-4", "--timeout", "500ms");
            assertThat(scan.lines())
                    .map(line -> (Object) ((Map<?, ?>) Json.parse(line)).get("address"))
                    .containsExactly(2, 4);
            assertThat(scan.err.toString()).contains("0 of 3 tried", "Found 2 of 3");

            Run.of("", "send", device + ":b?address=4&timeout=5s", "815", "--bus", "b=" + port);
            await().untilAsserted(() ->
                    assertThat(simulator.out.toString().replace(" ", "")).contains("815"));
        }
    }

    @Test
    void aScanOfSignsSendsOnlyTheTelegramThatDoesNothing() {
        List<Bytes> heard = new CopyOnWriteArrayList<>();
        try (FarEnd server = PortKind.TCP.open(bytes -> heard.add(Bytes.copyOf(bytes)))) {
            Run scan =
                    Run.of("", "scan", "gcu", "--bus", "b=" + server.port(), "--address", "3", "--timeout", "1100ms");

            assertThat(scan.exitCode()).isEqualTo(1);
            await().untilAsserted(() -> assertThat(heard.stream().reduce(Bytes.EMPTY, Bytes::concat))
                    .hasToString("04 83 02 7f 00 03 82"));
        }
    }

    @Test
    void simulatesOnASerialPort() {
        List<Bytes> heard = new CopyOnWriteArrayList<>();
        try (FarEnd host = PortKind.PTY.open(bytes -> heard.add(Bytes.copyOf(bytes)));
                Run simulator = Run.start("simulate", "gcu", "--port", host.port())) {
            assertThat(portOf(simulator)).isEqualTo(host.port());
            host.send(Bytes.hex("04 81 05").toArray());

            await().untilAsserted(() -> assertThat(heard).containsExactly(Bytes.of(0x15)));
        }
    }

    @Test
    void aDeviceWithoutAHarmlessCommandIsNotScanned() {
        Run scan = Run.of("", "scan", "gtd", "--bus", "sim:");

        assertThat(scan.exitCode()).isEqualTo(2);
        assertThat(scan.err.toString()).contains("cannot be scanned");
    }
}
