package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.cli.SimulatorServer;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
    @TempDir
    Path folder;

    private String routes(String yaml) throws IOException {
        return Files.writeString(folder.resolve("routes.yml"), yaml).toString();
    }

    @Test
    void theManualsRouteTurnsAKeyPressIntoANumberAndALitLed() throws IOException {
        SimulatedWire desk = new SimulatedWire();
        SimulatedKeypad keypad = desk.add(new SimulatedKeypad(16));
        String routes = routes(Docs.codeBlocks("docs/serialctl.md", "yaml").get(0));
        try (SimulatorServer server =
                        new SimulatorServer(desk, LineSettings.of(9600, "8N1"), new InetSocketAddress("127.0.0.1", 0));
                Run run = Run.start("run", routes, "--bus", "desk=" + server.port(), "--bus", "hall=sim:")) {

            await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
                keypad.press(47);
                keypad.release(47);
                assertThat(keypad.led(47)).hasToString("ON");
                assertThat(run.out.toString().replace(" ", "")).contains("47");
            });
        }
    }

    @Test
    void aFailedExchangeIsOneLine() throws IOException {
        String routes = routes("""
                - from:
                    uri: timer:once?repeatCount=1&delay=0
                    steps:
                      - setBody: {constant: "{{text}}"}
                      - to: gcu:b?address=1&unmappable=fail
                """);
        try (Run run = Run.start("run", routes, "--bus", "b=sim:", "-p", "text=ř")) {
            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(
                            () -> assertThat(run.err.toString()).contains("gcu 1 on bus b: line 0: the character 'ř'"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '- from: {uri: "timer:a", stepz: []}' | stepz
            '- from: [' | line 2, column 1
            '- from: {uri: "timer:a", steps: [to: "gcu:nowhere?address=1"]}' | unknown bus 'nowhere'
            """)
    void aMistakeIsNamed(String yaml, String named) throws IOException {
        Run run = Run.of("", "run", routes(yaml));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).hasLineCount(1).contains(named);
    }
}
