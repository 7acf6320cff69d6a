package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.server.RunningServer;
import io.github.camelserial.server.ServerProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Brokers, bridges and signs that go away. */
class OutageIT {

    @TempDir
    Path folder;

    private final Wall wall = new Wall(3);

    @AfterEach
    void closeWall() {
        wall.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"ARTEMIS", "MOSQUITTO"})
    void afterTheBrokersRestartASignIsRefilledAndValidForStillEnds(TestBroker.Kind kind) throws Exception {
        try (TestBroker broker = new TestBroker(kind, folder).start();
                RunningServer bridge = broker.bridge(
                        wall.bus(),
                        wall.listed(""),
                        "--device=gcu:bus1?address=2&validFor=5s&fallbackText=See notices")) {
            try (MqttUser user = broker.mqtt()) {
                user.ask("signs/gcu/bus1/1", "Platform 3");
                user.ask("signs/gcu/bus1/2", "Train in 1 min");
            }
            broker.close();
            bridge.awaitLog("Bus bus1 is not served");
            broker.start();
            wall.signs.get(1).powerCycle();
            wall.awaitLine(1, "Platform 3");
            wall.awaitLine(2, "See notices");

            Wall.eventually(
                    () -> assertThat(bridge.log().split("Serving bus bus1")).hasSize(3));
            try (MqttUser user = broker.mqtt().subscribe("state/#")) {
                user.awaitLatest("state/gcu/bus1/1", "Platform 3");
                assertThat(user.ask("signs/gcu/bus1/1", "Platform 4")).contains("ACKNOWLEDGED");
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ARTEMIS", "MQTT", "MOSQUITTO"})
    void whatIsPublishedWhileTheBridgeIsAwayShowsAndARetainedTextIsNotShownTwice(TestBroker.Kind kind)
            throws Exception {
        try (TestBroker broker = new TestBroker(kind, folder).start();
                MqttUser user = broker.mqtt().subscribe("bridge/+")) {
            try (RunningServer bridge = broker.bridge(wall.bus(), "--node=north")) {
                user.publish("signs/gcu/bus1/1", "retained", message -> message.setRetained(true));
                user.ask("signs/gcu/bus1/1", "newer");
                assertThat(bridge.log()).contains("Texts are stored in " + folder.resolve("data/state"));
            }
            user.awaitLatest("bridge/north", "\"online\":false");
            for (int number = 1; number <= 50; number++) {
                user.publish("signs/gcu/bus1/2", "text " + number);
            }
            wall.signs.get(1).powerCycle();

            try (RunningServer bridge = broker.bridge(wall.bus())) {
                wall.awaitLine(2, "text 50");
                wall.awaitLine(1, "newer");
                assertThat(user.ask("signs/gcu/bus1/1/command", "{\"operation\":\"readState\"}"))
                        .as(bridge.log())
                        .contains("newer");
            }
        }
    }

    @Test
    void aTextWhoseValidityEndsWhileItsSignIsDeadGivesWayToTheFallback() throws Exception {
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        wall.signs.get(1).powerOff();
        List<String> seen = wall.watch(1);
        try (RunningServer bridge = broker.bridge(wall.bus(), wall.listed("&validFor=1s&fallbackText=See notices"));
                MqttUser user = broker.mqtt().subscribe("state/#")) {
            user.publish("signs/gcu/bus1/1", "Train in 1 min");
            user.awaitLatest("state/gcu/bus1/1", "See notices");
            wall.signs.get(1).powerOn();

            wall.awaitLine(1, "See notices");
            assertThat(seen).as(bridge.log()).noneMatch(command -> command.contains("Train"));

            // A fallback on its layer would cover the sign for good.
            user.publish("signs/gcu/bus1/1/layer/5", "EVACUATE");
            user.awaitLatest("state/gcu/bus1/1", "EVACUATE");
            user.awaitLatest("state/gcu/bus1/1", "\"text\":\"See notices\",\"layer\":0");
        }
    }

    @Test
    void validForCountsFromThePublicationAndTheBrokersNumbersOrderQueueAndTopics() throws Exception {
        String[] options = {
            wall.bus(),
            wall.listed(""),
            "--device=gcu:bus1?address=3&validFor=1s&fallbackText=Over",
            "--device=gcu:bus1?address=all&broadcastAddress=127"
        };
        try (TestBroker broker = new TestBroker(TestBroker.Kind.ARTEMIS, folder).start();
                MqttUser mqtt = broker.mqtt();
                JmsUser jms = broker.jms()) {
            broker.bridge(options).close();
            List<String> seen = wall.watch(3);
            // Whichever source is read first, it has a text that is newer than one of the other's.
            mqtt.publish("signs/gcu/bus1/1", "older than all");
            jms.send("all", "to all", producer -> producer);
            mqtt.publish("signs/gcu/bus1/2", "newer than all");
            mqtt.publish("signs/gcu/bus1/3", "Train in 1 min");
            long published = System.currentTimeMillis();
            await().until(() -> System.currentTimeMillis() > published + 1000);

            try (RunningServer bridge = broker.bridge(options)) {
                wall.awaitLine(3, "Over");
                wall.awaitLine(1, "to all");
                wall.awaitLine(2, "newer than all");
                assertThat(seen).as(bridge.log()).noneMatch(command -> command.contains("Train"));
            }
        }
    }

    @Test
    void aQueryThatIsAcknowledgedAndNeverAnsweredIsGivenUp() throws Exception {
        AtomicInteger queries = new AtomicInteger();
        AtomicReference<FarEnd> line = new AtomicReference<>();
        // Acknowledges each telegram, and has nothing to tell at a poll.
        line.set(PortKind.TCP.open(bytes -> {
            boolean poll = bytes[bytes.length - 1] == 5 && bytes.length < 5;
            queries.addAndGet(poll ? 0 : 1);
            line.get().send(new byte[] {(byte) (poll ? Wall.NAK : 6)});
        }));
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        try (FarEnd sign = line.get();
                RunningServer bridge = broker.bridge(
                        "--bus=bus1=" + sign.port(),
                        "--device=gcu:bus1?address=1&timeout=100ms&guardTime=0&retries=0");
                MqttUser user = broker.mqtt().subscribe("errors/#")) {
            assertThat(user.ask("signs/gcu/bus1/1/command", "{\"operation\":\"readInputs\"}"))
                    .as(bridge.log())
                    .contains("{\"error\":", "readInputs");
            user.awaitLatest("errors/gcu/bus1/1", "readInputs");
            assertThat(queries).hasValueBetween(5, 12);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EMBEDDED", "MQTT"})
    void textsAndCommandsForADeadSignOutliveAKill(TestBroker.Kind kind) throws Exception {
        wall.signs.get(1).powerOff();
        try (TestBroker broker = new TestBroker(kind, folder).start()) {
            List<String> arguments = kind == TestBroker.Kind.EMBEDDED
                    ? broker.arguments(wall.bus(), "--node=north", "--data=" + folder.resolve("data"))
                    : broker.arguments(wall.bus(), "--node=north");
            try (RunningServer bridge = new ServerProcess(folder, arguments).awaitLog("Ready.");
                    MqttUser user = broker.mqtt()) {
                assertThat(bridge.log())
                        .contains("Texts are stored in "
                                + folder.resolve(
                                        kind == TestBroker.Kind.EMBEDDED
                                                ? "data/state"
                                                : ".local/state/mq-bridge/127.0.0.1_" + broker.mqttPort));
                user.publish("signs/gcu/bus1/1", "before");
                user.publish("signs/gcu/bus1/1/command", "{\"operation\":\"setOutputs\",\"outputs\":5}");
                user.publish("signs/gcu/bus1/1", "behind the command: Zürich");
                user.ask("signs/gcu/bus1/2", "taken");
            }
            if (kind != TestBroker.Kind.EMBEDDED) {
                try (MqttUser user = broker.mqtt().subscribe("bridge/+")) {
                    user.awaitLatest("bridge/north", "\"online\":false");
                }
            }
            wall.signs.get(1).powerOn();
            wall.signs.get(2).powerCycle();

            try (RunningServer bridge = new ServerProcess(folder, arguments).awaitLog("Ready.");
                    MqttUser user = broker.mqtt().subscribe("state/#")) {
                wall.awaitLine(1, "behind the command: Zürich");
                assertThat(wall.signs.get(1).outputs()).as(bridge.log()).isEqualTo(5);
                wall.awaitLine(2, "taken");
                user.awaitLatest("state/gcu/bus1/2", "\"text\":\"taken\",\"layer\":0,\"confirmed\":true");
            }
        }
    }

    @Test
    void aFloodForOneSignIsNotWrittenTextByText() throws Exception {
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        List<String> seen = wall.watch(1);
        try (RunningServer bridge = broker.bridge(wall.bus());
                MqttUser user = broker.mqtt()) {
            for (int number = 1; number <= 5000; number++) {
                user.publish("signs/gcu/bus1/1", "text " + number, message -> message.setQos(0));
            }
            assertThat(user.ask("signs/gcu/bus1/2", "neighbour"))
                    .as(bridge.log())
                    .contains("ACKNOWLEDGED");
            wall.awaitLine(1, "text 5000");
            assertThat(seen.size()).isLessThan(2500);
        }
    }

    /** Opening a named pipe waits for a reader, as a write to a dead network drive does. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aDiskThatHangsFailsHealth() throws Exception {
        int port = DialInFarEnd.freePort();
        Path pipe = Files.createDirectories(folder.resolve("data/state")).resolve("bus1.gcu.state.new");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        try (TestBroker broker = new TestBroker(TestBroker.Kind.MQTT, folder).start();
                RunningServer bridge = new ServerProcess(
                                folder,
                                broker.arguments(wall.bus(), "--http-port=" + port, "--data=" + folder.resolve("data")))
                        .awaitLog("Ready.");
                MqttUser user = broker.mqtt()) {
            user.publish("signs/gcu/bus1/1", "unstored");
            wall.awaitLine(1, "unstored");

            bridge.awaitLog("none has been stored for 20 s");
            assertThat(Http.get(port, "/health/ready")).startsWith("503");
        }
    }

    @Test
    void whatCannotBeStoredStaysWithTheBrokerUntilItCanBe() throws Exception {
        try (TestBroker broker = new TestBroker(TestBroker.Kind.MQTT, folder).start();
                MqttUser user = broker.mqtt().subscribe("errors/#")) {
            int port = DialInFarEnd.freePort();
            Path obstacle = folder.resolve("data/state/bus1.gcu.state.new/obstacle");
            Files.createDirectories(obstacle);
            try (RunningServer bridge = broker.bridge(wall.bus(), "--http-port=" + port)) {
                user.publish("signs/gcu/bus1/1/command", "{\"operation\":\"setOutputs\",\"outputs\":5}");
                user.publish("signs/gcu/bus1/1", "unstored");
                bridge.awaitLog("it cannot store its messages");
                wall.awaitLine(1, "unstored");
                assertThat(wall.signs.get(1).outputs()).isEqualTo(5);
                assertThat(Http.get(port, "/health/ready")).startsWith("503").contains("cannot store");

                // One that must not run twice cannot be noted as begun.
                user.publish("signs/gcu/bus1/2/command", "{\"operation\":\"insertLine\",\"line\":0}");
                user.publish("signs/gcu/bus1/2", "behind it");
                wall.awaitLine(2, "behind it");
                user.awaitLatest("errors/gcu/bus1/2", "state.new");
            }
            wall.signs.get(1).powerCycle();

            try (RunningServer bridge =
                    RunningServer.here(broker.arguments(wall.bus(), "--data=" + folder.resolve("data")))) {
                wall.awaitLine(1, "unstored");
                assertThat(bridge.awaitLog("it cannot store its messages").log())
                        .containsPattern("state.new \\(.+\\)");
                bridge.awaitLog("Ready.");
                Files.delete(obstacle);
                Wall.eventually(() -> assertThat(folder.resolve("data/state/bus1.gcu.state"))
                        .content()
                        .contains("unstored"));
            }
        }
    }
}
