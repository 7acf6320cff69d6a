package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.cli.SimulatorServer;
import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.sim.SimulatedWire;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import io.github.camelserial.linax.protocol.Print;
import io.github.camelserial.linax.protocol.Stamp;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
    @TempDir
    Path folder;

    @Test
    void whatBackupPrintsCanBeRestored() {
        String saved = Run.of("", "send", "linax:b?address=5&operation=backup", "--bus", "b=sim:")
                .out
                .toString();
        Run restore = Run.of(
                saved.replace("20 mm/h", "60 mm/h"), "send", "linax:b?address=6&operation=restore", "--bus", "b=sim:");
        assertThat(restore.out.toString()).contains("\"written\":[\"system.feed1\"]");
    }

    @Test
    void aScanFindsTheSimulatedRecorderAndItIsDrawn() {
        try (Run simulator = Run.start("simulate", "linax", "--address", "2", "--port", "0")) {
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> simulator.err.toString().contains("\n"));
            String port = simulator.err.toString().replaceAll("(?s).* on (\\S+).*", "$1");

            Run scan = Run.of("", "scan", "linax?retries=1", "--bus", port, "--address", "2-3", "--timeout", "1s");
            assertThat(scan.lines()).singleElement().asString().contains("\"address\":2");

            Run.of("", "send", "linax:b?address=2&timeout=5s", "Batch 815", "--bus", "b=" + port);
            await().untilAsserted(() -> assertThat(simulator.out.toString()).contains("> Batch 815"));
        }
    }

    @Test
    void decodeNamesParametersAndHidesThePassword() {
        Run run = Run.of(
                "68 08 08 68 05 00 16 10 00 02 01 04 32 16\n68 09 09 68 05 00 16 10 00 00 02 03 34 64 16",
                "decode",
                "linax");
        assertThat(run.out.toString())
                .contains("\"system.feed1\":\"20 mm/h\"", "\"system.password\":\"(hidden)\"")
                .doesNotContain("820");
    }

    @Test
    void theManualsRoutesLogTheChannelsAndPrintALabel() throws IOException {
        SimulatedWire desk = new SimulatedWire();
        SimulatedWire plant = new SimulatedWire();
        SimulatedKeypad keypad = desk.add(new SimulatedKeypad(16));
        SimulatedRecorder recorder = plant.add(new SimulatedRecorder(5));
        recorder.setValue("red", -12.5);
        Path routes = Files.writeString(
                folder.resolve("routes.yml"),
                Docs.codeBlocks("docs/linax.md", "yaml").get(0));
        Path csv = folder.resolve("channels.csv");
        InetSocketAddress any = new InetSocketAddress("127.0.0.1", 0);

        try (SimulatorServer keys = new SimulatorServer(desk, LineSettings.of(9600, "8N1"), any);
                SimulatorServer charts = new SimulatorServer(plant, LineSettings.of(9600, "8E1"), any);
                Run run = Run.start(
                        "run",
                        routes.toString(),
                        "--bus",
                        "desk=" + keys.port(),
                        "--bus",
                        "plant=" + charts.port(),
                        "-p",
                        "folder=" + folder)) {
            await().atMost(Duration.ofSeconds(30))
                    .pollInterval(Duration.ofMillis(500))
                    .untilAsserted(() -> {
                        keypad.press(47);
                        keypad.release(47);
                        assertThat(recorder.printed())
                                .as("%s", run.err)
                                .contains(new Print("Batch 47", Stamp.DATE_TIME));
                        assertThat(csv).exists().content().contains(",0.0,-12.5,0.0,0.0\n");
                    });
        }
    }
}
