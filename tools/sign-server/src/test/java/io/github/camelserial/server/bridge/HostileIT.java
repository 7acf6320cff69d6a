package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.server.RunningServer;
import io.github.camelserial.server.ServerProcess;
import jakarta.jms.JMSConsumer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Messages and subscribers that try to stop a bridge with a heap of 128 MB. */
class HostileIT {

    private static final Map<String, String> SMALL = Map.of("JAVA_OPTS", "-Xmx128m");
    private static final byte[] X = {'x'};

    @TempDir
    Path folder;

    private final Wall wall = new Wall(2);
    private final int httpPort = DialInFarEnd.freePort();

    @AfterEach
    void closeWall() {
        wall.close();
    }

    private RunningServer bridge(TestBroker broker, boolean stored) throws IOException {
        String[] options = {
            wall.bus(),
            wall.listed(""),
            "--http-port=" + httpPort,
            stored ? "--data=" + folder.resolve("data") : "--node=n"
        };
        return new ServerProcess(folder, SMALL, broker.arguments(options)).awaitLog("Ready.");
    }

    @ParameterizedTest
    @EnumSource(names = {"ARTEMIS", "MQTT", "MOSQUITTO"})
    void aPayloadLargerThanTheHeapIsReportedAndBlocksNothing(TestBroker.Kind kind) throws Exception {
        try (TestBroker broker = new TestBroker(kind, folder).withJournal().start();
                RunningServer bridge = bridge(broker, true);
                TestBroker.Sender sender = broker.sender();
                MqttUser user = broker.mqtt().subscribe("errors/#")) {
            // On Artemis one goes over each protocol.
            sender.send(2, 0, false, "x".repeat(kind.hasJms() ? 2_000_000 : 140_000_000), null);
            sender.send(2, 0, false, "x".repeat(kind.hasJms() ? 70_000_000 : 2_000_000), null);
            sender.send(1, 9, false, "EVACUATE", null);

            wall.awaitLine(1, "EVACUATE", bridge);
            Wall.eventually(() -> assertThat(user.bodies("errors/gcu/bus1/2"))
                    .as(bridge.log())
                    .hasSize(2)
                    .allMatch(error -> error.contains("longer than the limit")));
        }
    }

    @ParameterizedTest
    @CsvSource({"EMBEDDED, true", "EMBEDDED, false", "MOSQUITTO, true", "RABBITMQ, true"})
    void longPropertiesAndTopicsBlockNothing(TestBroker.Kind kind, boolean stored) throws Exception {
        byte[] property = PlainMqttSender.join(
                new byte[] {0x26}, PlainMqttSender.string("k"), PlainMqttSender.string("v".repeat(60_000)));
        byte[] manyProperties =
                PlainMqttSender.join(Collections.nCopies(30, property).toArray(byte[][]::new));
        try (TestBroker broker = new TestBroker(kind, folder).start();
                RunningServer bridge = bridge(broker, stored);
                MqttUser user = broker.mqtt()) {
            List<ThrowingConsumer<PlainMqttSender>> attempts = List.of(
                    sender -> sender.publish("signs/gcu/bus1/2", X, "replies/r"),
                    sender -> sender.publish("signs/gcu/bus1/2", X, "r".repeat(60_000)),
                    sender -> sender.publish("signs/gcu/bus1/2", X, "r" + "/y".repeat(5000)),
                    sender -> sender.publish("signs/gcu/bus1/" + "2".repeat(60_000), X, null),
                    sender -> sender.publish("signs/gcu/bus1/2", new byte[20_000_000], null),
                    sender -> sender.publishWith("signs/gcu/bus1/2", X, manyProperties));
            for (int i = 0; i < attempts.size(); i++) {
                try (PlainMqttSender sender = new PlainMqttSender(broker.mqttPort, true)) {
                    // A broker may refuse it itself.
                    ThrowingConsumer<PlainMqttSender> attempt = attempts.get(i);
                    catchThrowable(() -> attempt.accept(sender));
                }
                user.publish("signs/gcu/bus1/1", "after " + i);
                wall.awaitLine(1, "after " + i, bridge);
                assertThat(user.ask("signs/gcu/bus1/1/command", "{\"operation\":\"readInputs\"}"))
                        .contains("ACKNOWLEDGED");
            }
        }
    }

    /** {@code BRIDGE} of the benchmarks times a text behind such refusals. */
    @ParameterizedTest
    @CsvSource({"EMBEDDED, true", "EMBEDDED, false", "MOSQUITTO, true"})
    void textsToUnknownBusesAndAddressesLeaveNothingBehind(TestBroker.Kind kind, boolean stored) throws Exception {
        try (TestBroker broker = new TestBroker(kind, folder).start();
                RunningServer bridge = bridge(broker, stored);
                PlainMqttSender sender = new PlainMqttSender(broker.mqttPort, true)) {
            for (int number = 0; number < 8000; number++) {
                sender.publish("signs/gcu/unknown" + number + "/1", X, null);
                sender.publish("signs/gcu/bus1/" + (1000 + number), X, null);
            }
            sender.publish("signs/gcu/bus1/1", X, null);

            wall.awaitLine(1, "x", bridge);
            assertThat(Http.get(httpPort, "/metrics")).contains("bridge_given_up_total{bus=\"bus1\"} 8000.0");
            assertThat(bridge.log()).doesNotContain("OutOfMemory", "out of memory");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSubscriberThatIsSwitchedOffDoesNotFillTheEmbeddedBroker(boolean stored) throws Exception {
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        try (RunningServer bridge = bridge(broker, stored);
                PlainMqttSender sender = new PlainMqttSender(broker.mqttPort, true)) {
            try (JmsUser gone = broker.jms()) {
                gone.context
                        .createSharedDurableConsumer(gone.context.createTopic("signs.#"), "switched-off")
                        .close();
            }
            byte[] padded = ("{\"operation\":\"readState\"}" + " ".repeat(20_000)).getBytes(StandardCharsets.UTF_8);
            for (int number = 0; number < 8000; number++) {
                sender.publish("signs/gcu/bus1/2/command", padded, null);
            }
            sender.publish("signs/gcu/bus1/1", X, null);

            wall.awaitLine(1, "x", bridge);
            String health = Http.get(httpPort, "/health?exposureLevel=full");
            assertThat(health).startsWith("200");
            // With a folder, the subscriber's messages go to the disk.
            assertThat(health.contains("switched-off")).as(health).isNotEqualTo(stored);
        }
    }

    @Test
    void aLastingSubscriberToOneErrorTopicOutlivesARestart() throws Exception {
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        try (RunningServer bridge = bridge(broker, true);
                JmsUser user = broker.jms()) {
            user.context
                    .createSharedDurableConsumer(user.context.createTopic("errors.gcu.bus1.9"), "lasting")
                    .close();
            assertThat(JmsUser.text(user.ask(9, "x", producer -> producer)))
                    .as(bridge.log())
                    .contains("has no gcu 9");
        }
        try (RunningServer bridge = bridge(broker, true);
                JmsUser user = broker.jms()) {
            user.send(9, "y", producer -> producer.setProperty("layer", 77));
            JMSConsumer errors =
                    user.context.createSharedDurableConsumer(user.context.createTopic("errors.gcu.bus1.9"), "lasting");
            Wall.eventually(() -> assertThat(errors.receiveBody(byte[].class, 1000))
                    .as(bridge.log())
                    .asString()
                    .contains("77"));
        }
    }
}
