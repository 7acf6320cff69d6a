package io.github.camelserial.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.gcu.protocol.SignError;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --data} and {@code --device}. */
class OptionsTest {
    @TempDir
    Path folder;

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(60)).untilAsserted(assertion);
    }

    @Test
    void withDataAWaitingTextOutlivesTheBridge() throws Exception {
        try (Wall wall = new Wall(2)) {
            List<String> options = List.of("--bus=bus1=" + wall.server.port(), "--data=" + folder.resolve("data"));
            wall.signs.get(1).powerOff();
            try (Bridge bridge = new Bridge(folder, options)) {
                bridge.publish("signs/gcu/bus1/1", "old", 1);
                bridge.publish("signs/gcu/bus1/1", "kept", 1);
                bridge.publish("signs/gcu/bus1/2", "taken", 1);
                eventually(() -> assertThat(wall.line(2)).isEqualTo("taken"));
            }
            wall.signs.get(1).powerOn();
            assertThat(wall.line(1)).isEmpty();

            try (Bridge bridge = new Bridge(folder, options)) {
                eventually(() -> assertThat(wall.line(1)).isEqualTo("kept"));

                bridge.publish("signs/gcu/bus1/1", "newer", 1);
                eventually(() -> assertThat(wall.line(1)).isEqualTo("newer"));
            }
        }
    }

    @Test
    void listedDevicesHaveTheirOptionsAndEventsAndNoOthersAreReached() throws Exception {
        try (Wall wall = new Wall(3);
                Bridge bridge = new Bridge(
                        folder,
                        List.of(
                                "--bus=bus1=" + wall.server.port(),
                                "--bus=open=sim:",
                                "--device=gcu:bus1?address=1-2&columns=0-23,28-191"))) {
            wall.signs.get(2).report(new SignError(8, 0));
            eventually(() -> assertThat(bridge.events)
                    .contains("events/gcu/bus1/2 {\"event\":\"error\",\"code\":8,\"unit\":0}"));

            bridge.publish("signs/gcu/bus1/1", "S1\tAirport", 1);
            eventually(() -> assertThat(wall.line(1)).matches("S1 +Airport"));
            assertThat(wall.signs.get(1).fields(0, 0)).hasSize(2);

            bridge.publish("signs/gcu/bus1/3", "unlisted", 1);
            assertThat(bridge.deadLetterReason()).contains("bus bus1 has no gcu 3");
            assertThat(wall.line(3)).isEmpty();

            bridge.publish("signs/gcu/open/3", "Any sign", 1);
            bridge.node.awaitLog("Any sign");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            log:bus1 | unknown device 'log'
            gcu:bus2?address=1 | bus2
            gcu:bus1?address=1&colums=0-23 | unknown option colums
            gcu:bus1?address=1&json=true | neither json nor allowServiceOperations
            gcu:bus1?address=1&allowServiceOperations=true | neither json nor allowServiceOperations
            """)
    void aWrongDeviceIsRefusedAtTheStart(String uri, String named) throws Exception {
        StringWriter err = new StringWriter();

        int exitCode = Cli.run(
                new MqBridge(),
                new PrintWriter(new StringWriter()),
                new PrintWriter(err),
                "--bus=bus1=sim:",
                "--mqtt-port=" + Wall.freePort(),
                "--jms-port=0",
                "--device=" + uri);

        assertThat(exitCode).isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).contains(named);
    }
}
