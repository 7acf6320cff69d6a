package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.server.RunningServer;
import io.github.camelserial.server.ServerProcess;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Nodes that lose a bus without dying. {@code FailoverIT} kills one. */
class ClusterIT {

    @TempDir
    Path folder;

    @Test
    void aNodeThatGetsABusBackStartsFromTheStore() throws Exception {
        Path cluster = folder.resolve("cluster");
        try (Wall wall = new Wall(1);
                TestBroker broker = new TestBroker(TestBroker.Kind.ARTEMIS, folder).start();
                MqttUser user = broker.mqtt();
                RunningServer first = new ServerProcess(folder, broker.arguments(wall.bus(), "--cluster=" + cluster))
                        .awaitLog("Serving bus bus1")) {
            user.ask("signs/gcu/bus1/1", "first turn");

            try (FileChannel election = FileChannel.open(cluster.resolve("bus1"), StandardOpenOption.WRITE)) {
                // A node gives way when its heartbeat is not what it wrote.
                await().atMost(Duration.ofSeconds(30)).until(() -> {
                    Files.write(cluster.resolve("bus1.dat"), new byte[0]);
                    return election.tryLock() != null;
                });
                first.awaitLog("which this node has lost");
                try (RunningServer other = RunningServer.here(
                                broker.arguments(wall.bus() + "&state=" + cluster, "--data=" + folder))
                        .awaitLog("Ready.")) {
                    assertThat(user.ask("signs/gcu/bus1/1", "another node's turn"))
                            .as(other.log())
                            .contains("ACKNOWLEDGED");
                }
            }
            wall.signs.get(1).powerCycle();

            wall.awaitLine(1, "another node's turn");
            assertThat(user.ask("signs/gcu/bus1/1", "second turn")).contains("ACKNOWLEDGED");
            assertThat(wall.mostHosts).hasValue(1);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aStandbySaysThatItIsOneAndWarnsOfAFrozenNode() throws Exception {
        try (Wall wall = new Wall(1);
                TestBroker broker = new TestBroker(TestBroker.Kind.MQTT, folder).start();
                MqttUser user = broker.mqtt().subscribe("bridge/+")) {
            List<String> arguments = broker.arguments(wall.bus(), "--cluster=" + folder.resolve("cluster"));
            List<String> named =
                    Stream.concat(arguments.stream(), Stream.of("--node=spare")).toList();
            try (ServerProcess active = new ServerProcess(folder, arguments);
                    RunningServer standby =
                            active.awaitLog("Serving bus bus1").isAlive() ? RunningServer.here(named) : null) {
                standby.awaitLog("Ready.");
                user.awaitLatest("bridge/spare", "{\"online\":true,\"buses\":[],\"standby\":[\"bus1\"]}");
                assertThat(standby.log()).contains("Standby for bus bus1.").doesNotContain("Warning");

                active.signal("STOP");
                standby.awaitLog("Warning: the active node of bus bus1 has given no sign of life");
                assertThat(standby.log()).doesNotContain("Serving");
                active.signal("CONT");
                assertThat(user.ask("signs/gcu/bus1/1", "thawed")).contains("outcome");
                wall.awaitLine(1, "thawed");
            }
        }
    }
}
