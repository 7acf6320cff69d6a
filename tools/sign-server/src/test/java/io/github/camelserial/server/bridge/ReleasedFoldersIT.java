package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.server.RunningServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders that earlier releases left when they were killed, with messages that waited for dead signs. */
class ReleasedFoldersIT {

    @TempDir
    Path folder;

    private final Wall wall = new Wall(3);

    @AfterEach
    void closeWall() {
        wall.close();
    }

    private Path unpack(String archive) throws IOException {
        Path root = folder.resolve("data");
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = root.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
        return root;
    }

    @Test
    void aDataFolderOfTheFirstReleaseOpensWithItsMessagesAndItsDeadLetter() throws Exception {
        unpack("data-1.0.0.zip");
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        try (RunningServer bridge = broker.bridge(wall.bus());
                JmsUser jms = broker.jms()) {
            wall.awaitLine(1, "kept over MQTT");
            wall.awaitLine(2, "kept over JMS");
            Wall.eventually(() ->
                    assertThat(wall.signs.get(3).outputs()).as(bridge.log()).isEqualTo(5));
            assertThat(jms.deadLetter().getBody(byte[].class)).asString().isEqualTo("{broken");
        }
    }

    /**
     * Sign 1 has a query, a broadcast's text and {@code insertLine} waiting, sign 2 a command and a text, and sign 3 a command.
     * The second start finds {@code .waiting} as it was, as after a kill ahead of its emptying.
     */
    @ParameterizedTest
    @CsvSource({"EMBEDDED, data, state/bus1.waiting", "MQTT, cluster, bus1.waiting"})
    void theWaitingMessagesOfTheSecondReleaseCountOnce(TestBroker.Kind kind, String option, String file)
            throws Exception {
        Path root = unpack(option + "-1.1.0.zip");
        Path waiting = root.resolve(file);
        byte[] released = Files.readAllBytes(waiting);
        wall.signs.values().forEach(SimulatedSign::powerOff);
        try (TestBroker broker = new TestBroker(kind, folder).start()) {
            List<String> arguments = broker.arguments(wall.bus(), wall.listed(""), "--" + option + "=" + root);
            try (RunningServer bridge = RunningServer.here(arguments).awaitLog("Serving bus bus1")) {
                Wall.eventually(
                        () -> assertThat(waiting).as(bridge.log()).content().containsPattern("(?m)^1 \\w{8} $"));
            }
            Files.write(waiting, released);

            try (RunningServer bridge = RunningServer.here(arguments)
                            .awaitLog("Serving bus bus1")
                            .awaitLog("Ready.");
                    MqttUser user = broker.mqtt().subscribe("replies/old")) {
                wall.signs.values().forEach(SimulatedSign::powerOn);

                user.awaitLatest("replies/old", "\"event\":\"inputs\"");
                wall.awaitLine(2, "behind the command: Zürich", bridge);
                wall.awaitLine(3, "only a text", bridge);
                for (int address = 1; address <= 3; address++) {
                    user.ask("signs/gcu/bus1/" + address + "/command", "{\"operation\":\"readInputs\"}");
                }
                assertThat(wall.signs.get(1).shown()).startsWith("", "to all", "");
                assertThat(wall.signs.values())
                        .extracting(SimulatedSign::outputs)
                        .containsExactly(0, 5, 1);
                assertThat(user.bodies("replies/old")).hasSize(1);
            }
        }
    }
}
