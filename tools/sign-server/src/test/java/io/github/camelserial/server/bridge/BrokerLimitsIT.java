package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.server.RunningServer;
import io.github.camelserial.server.ServerProcess;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Brokers that refuse, lack something, or have rules of their own. */
class BrokerLimitsIT {

    private static final String SIGN = "signs/gcu/bus1/1";

    @TempDir
    Path folder;

    private final Wall wall = new Wall(2);

    @AfterEach
    void closeWall() {
        wall.close();
    }

    private TestBroker mosquitto(String... settings) throws Exception {
        return new TestBroker(TestBroker.Kind.MOSQUITTO, folder).with(settings).start();
    }

    @Test
    void anAnswerThatRabbitMqHangsUpOnIsGivenUpWithItsTopic() throws Exception {
        try (TestBroker broker = new TestBroker(TestBroker.Kind.RABBITMQ, folder).start();
                RunningServer bridge =
                        new ServerProcess(folder, broker.arguments(wall.bus(), "--node=n")).awaitLog("Ready.");
                MqttUser user = broker.mqtt().subscribe("bridge/n")) {
            user.publish(SIGN, "first", message -> message.getProperties().setResponseTopic("forbidden/desk"));

            bridge.awaitLog("does not take a message to 'forbidden/desk', which is given up");
            assertThat(user.ask(SIGN, "second")).contains("ACKNOWLEDGED");
            assertThat(user.bodies("bridge/n")).isNotEmpty().noneMatch(status -> status.contains("false"));
            assertThat(bridge.log())
                    .contains("keeps a bus's messages for only 86400 s")
                    .doesNotContain("is not served");
        }
    }

    @Test
    void aDeadLetterAboveTheBrokersPacketSizeIsGivenUp() throws Exception {
        try (TestBroker broker = mosquitto("max_packet_size 4096");
                RunningServer bridge = new ServerProcess(folder, broker.arguments(wall.bus())).awaitLog("Ready.");
                MqttUser user = broker.mqtt().subscribe("dead-letters")) {
            assertThat(user.ask(SIGN, "x".repeat(3990))).contains("error");

            bridge.awaitLog("a message to 'dead-letters', which is given up").awaitLog("the broker takes 4096");
            assertThat(user.ask(SIGN + "/command", "{small")).contains("error");
            user.awaitLatest("dead-letters", "{small");
            assertThat(user.ask(SIGN, "good")).contains("ACKNOWLEDGED");
        }
    }

    @Test
    void afterAReconnectNoStateGoesToAResponseTopic() throws Exception {
        try (TestBroker broker = mosquitto("max_topic_alias 3");
                Relay relay = broker.relay();
                RunningServer bridge = broker.bridge(wall.bus());
                MqttUser user = broker.mqtt().subscribe("state/#", "replies/#")) {
            for (int round = 0; round < 4; round++) {
                String topic = "replies/" + round;
                user.publish(
                        SIGN,
                        "text " + round,
                        message -> message.getProperties().setResponseTopic(topic));
                user.awaitLatest("state/gcu/bus1/1", "text " + round);
                user.awaitLatest(topic, "outcome");
                relay.cut();
            }
            assertThat(IntStream.range(0, 4)
                            .mapToObj(round -> user.bodies("replies/" + round))
                            .flatMap(List::stream))
                    .as(bridge.log())
                    .allMatch(answer -> answer.startsWith("{\"outcome\""));
        }
    }

    @Test
    void aRestartOfTheBrokerIsNotBlamedOnAnotherBridge() throws Exception {
        try (TestBroker broker = mosquitto();
                RunningServer bridge = broker.bridge(wall.bus())) {
            for (int round = 1; round <= 4; round++) {
                int served = round;
                broker.close();
                Wall.eventually(() ->
                        assertThat(bridge.log().split("Connection refused", -1)).hasSizeGreaterThan(served));
                broker.start();
                Wall.eventually(
                        () -> assertThat(bridge.log().split("Serving bus", -1)).hasSize(served + 2));
            }
            assertThat(bridge.log()).doesNotContain("another bridge");
        }
    }

    @Test
    void aRefusedSubscriptionIsNamedAndFailsHealth() throws Exception {
        int port = DialInFarEnd.freePort();
        try (ScriptedBroker broker = new ScriptedBroker(new byte[0], 0x87);
                RunningServer bridge = RunningServer.here(
                        List.of(wall.bus(), "--data=" + folder, "--http-port=" + port, broker.option()))) {
            Wall.eventually(() -> assertThat(broker.subscriptions).hasValueGreaterThan(4));

            assertThat(bridge.log())
                    .contains("the broker refuses the subscription to signs/+/bus1/#: not authorized")
                    .doesNotContain("another bridge", "Ready.");
            assertThat(Http.get(port, "/health/ready")).startsWith("503").contains("refuses the subscription");
        }
    }

    @Test
    void aBrokerThatRefusesMqtt5InSoManyWordsGetsMqtt311AndANameWithoutAPassword() throws Exception {
        try (ScriptedBroker broker = new ScriptedBroker(null, 1);
                RunningServer bridge = RunningServer.here(
                        List.of(wall.bus(), "--data=" + folder, "--user=device-1", broker.option()))) {
            bridge.awaitLog("speaks only MQTT 3.1.1").awaitLog("Ready.");

            int nameAndPassword = 0xC0;
            assertThat(broker.connectFlags).isNotEmpty().allMatch(flags -> (flags & nameAndPassword) == 0x80);
        }
    }

    @Test
    void activeMqClassicHangsUpOnMqtt5AndGetsMqtt311AndItsRetainedTextCountsOnce() throws Exception {
        TestBroker broker = new TestBroker(TestBroker.Kind.MQTT, folder);
        try (AutoCloseable classic = BrokerPrograms.activeMqClassic(folder, broker.mqttPort, "mqtt");
                PlainMqttSender sender = new PlainMqttSender(broker.mqttPort, false)) {
            sender.retain(SIGN, "retained");
            try (RunningServer bridge = broker.bridge(wall.bus())) {
                assertThat(bridge.log()).contains("speaks only MQTT 3.1.1");
                wall.awaitLine(1, "retained");
                sender.publish(SIGN, "newer".getBytes(StandardCharsets.UTF_8), null);
                wall.awaitLine(1, "newer");
            }
            try (RunningServer bridge = broker.bridge(wall.bus())) {
                sender.publish(
                        SIGN + "/command",
                        "{\"operation\":\"setOutputs\",\"outputs\":3}".getBytes(StandardCharsets.UTF_8),
                        null);
                Wall.eventually(() -> assertThat(wall.signs.get(1).outputs()).isEqualTo(3));
                wall.awaitLine(1, "newer", bridge);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"retain_available false, retains no messages", "max_qos 0, has only QoS 0", "max_keepalive 10, Ready."})
    void whatABrokerLacksIsToldAndDoneWithout(String setting, String warning) throws Exception {
        try (TestBroker broker = mosquitto(setting);
                RunningServer bridge = broker.bridge(wall.bus());
                MqttUser user = broker.mqtt().subscribe("state/#", "replies/r")) {
            user.publish(SIGN, "Platform 3", message -> {
                message.setQos(0);
                message.getProperties().setResponseTopic("replies/r");
            });

            user.awaitLatest("replies/r", "ACKNOWLEDGED");
            user.awaitLatest("state/gcu/bus1/1", "Platform 3");
            assertThat(bridge.log()).contains(warning);
        }
    }

    @Test
    void aRefusedStateIsLoggedOnce() throws Exception {
        Path rules = Files.writeString(folder.resolve("rules"), "topic readwrite signs/#\ntopic readwrite replies/#\n");
        try (TestBroker broker = mosquitto("acl_file " + rules);
                RunningServer bridge = new ServerProcess(folder, broker.arguments(wall.bus())).awaitLog("Ready.");
                MqttUser user = broker.mqtt()) {
            user.ask(SIGN, "first");
            bridge.awaitLog("'state/gcu/bus1/1', which is given up: not authorized");
            user.ask(SIGN, "second");
            user.ask(SIGN + "/command", "{");

            assertThat(bridge.awaitLog("'errors/gcu/bus1/1', which is given up").log())
                    .containsOnlyOnce("state/gcu/bus1/1");
        }
    }

    @Test
    void aHostWithAnUnderscoreIsReachedByTheBridgeAndByTheUsersRoutes() throws Exception {
        Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 mqtt_broker localhost\n");
        Path routes = Files.writeString(
                folder.resolve("own.yaml"), "- from: {uri: 'paho-mqtt5:own', steps: [to: 'paho-mqtt5:" + SIGN + "']}");
        try (TestBroker broker = new TestBroker(TestBroker.Kind.MQTT, folder).start();
                RunningServer bridge = new ServerProcess(
                                folder,
                                Map.of("JAVA_OPTS", "-Djdk.net.hosts.file=" + hosts),
                                List.of(
                                        wall.bus(),
                                        "--routes=" + routes,
                                        "--broker=mqtt://mqtt_broker:" + broker.mqttPort))
                        .awaitLog("Ready.");
                MqttUser user = broker.mqtt()) {
            user.publish("own", "Platform 3");
            wall.awaitLine(1, "Platform 3", bridge);
        }
    }

    /** The broker drops a client after one and a half keep-alive times without a ping. */
    @Test
    void pingsStatesAndExpiriesGoOnAfterTheClockStepsBack() throws Exception {
        Assumptions.assumeTrue(WallClock.LIBRARY != null, "the variable LIBFAKETIME is not set");
        WallClock clock = new WallClock(folder);
        byte[] keepAliveOfOneSecond = {0x13, 0, 1};
        try (ScriptedBroker broker = new ScriptedBroker(keepAliveOfOneSecond, 1);
                RunningServer bridge = new ServerProcess(
                                folder, clock.environment(), List.of(wall.bus(), broker.option()))
                        .awaitLog("Ready.")) {
            clock.set(-120);
            // Three connections, three pings a second each: well beyond the second in which the step is seen.
            int pings = broker.pings.get() + 30;
            Wall.eventually(() -> assertThat(broker.pings).as(bridge.log()).hasValueGreaterThan(pings));
        }
        try (TestBroker broker = new TestBroker(TestBroker.Kind.MQTT, folder).start();
                MqttUser user = broker.mqtt().subscribe("state/#")) {
            List<String> arguments = broker.arguments(wall.bus(), wall.listed("&validFor=1m"));
            for (int offset : List.of(0, -3600)) {
                clock.set(offset);
                try (RunningServer bridge =
                        new ServerProcess(folder, clock.environment(), arguments).awaitLog("Ready.")) {
                    user.publish(
                            SIGN,
                            "at " + offset,
                            message -> message.getProperties().setMessageExpiryInterval(60L));
                    wall.awaitLine(1, "at " + offset, bridge);
                    user.awaitLatest("state/gcu/bus1/1", "at " + offset);
                }
            }
        }
    }
}
