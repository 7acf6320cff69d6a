package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.server.RunningServer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What senders and subscribers see, on every broker that has MQTT 5. Each test has a sign of its own. */
@ParameterizedClass
@EnumSource(
        names = {"EMBEDDED", "ARTEMIS", "MQTT", "MOSQUITTO", "RABBITMQ"},
        value = TestBroker.Kind.class)
class TopicsIT {

    private static Wall wall;
    private static TestBroker broker;
    private static RunningServer bridge;
    private static MqttUser user;

    @Parameter
    TestBroker.Kind kind;

    @BeforeParameterizedClassInvocation
    static void start(TestBroker.Kind kind, @TempDir Path folder) throws Exception {
        broker = new TestBroker(kind, folder).start();
        wall = new Wall(12);
        bridge = broker.bridge(wall.bus(), wall.listed(""), "--bus=desk=sim:", "--node=north");
        user = broker.mqtt().subscribe("events/#", "errors/#", "state/#");
    }

    @AfterParameterizedClassInvocation
    static void stop() throws Exception {
        for (AutoCloseable part : Arrays.asList(user, bridge, broker, wall)) {
            JmsConnection.discard(part);
        }
        user = null;
        bridge = null;
        broker = null;
        wall = null;
    }

    @Test
    void textStaysTextAndCommandsAndEventsAreJson() throws Exception {
        user.publish("signs/gcu/bus1/1", "Zürich ${body} {{x}}");
        user.publish("signs/gcu/bus1/1/command", "{\"operation\":\"setOutputs\",\"outputs\":7}");
        wall.awaitLine(1, "Zürich ${body} {{x}}");
        Wall.eventually(() -> assertThat(wall.signs.get(1).outputs()).isEqualTo(7));

        wall.signs.get(1).report(new SignError(8, 0));
        user.awaitLatest("events/gcu/bus1/1", "{\"event\":\"error\",\"code\":8,\"unit\":0}");
    }

    @Test
    void aLateSubscriberLearnsTheStateOfSignsAndNode() throws Exception {
        String state = "{\"online\":true,\"text\":\"Platform 3\",\"layer\":0,\"confirmed\":true}";
        user.publish("signs/gcu/bus1/2", "Platform 3");
        user.awaitLatest("state/gcu/bus1/2", state);

        try (MqttUser late = broker.mqtt().subscribe("state/gcu/bus1/2", "bridge/north")) {
            assertThat(late.first("state/gcu/bus1/2").body()).isEqualTo(state);
            late.awaitLatest("bridge/north", "{\"online\":true,\"buses\":[\"bus1\",\"desk\"],\"standby\":[]}");
        }
        assertThat(user.bodies("events/gcu/bus1/2")).noneMatch(event -> event.contains("shown"));
    }

    @Test
    void aLayerCoversAndIsWithdrawn() throws Exception {
        assertThat(user.ask("signs/gcu/bus1/3/layer/5", "EVACUATE")).isEqualTo("{\"outcome\":\"ACKNOWLEDGED\"}");
        assertThat(user.ask("signs/gcu/bus1/3", "12:05 Harbour")).isEqualTo("{\"outcome\":\"COVERED\"}");
        assertThat(wall.line(3)).isEqualTo("EVACUATE");

        user.publish("signs/gcu/bus1/3/layer/7/command", "[{\"text\":\"FIRE\",\"blink\":true}]");
        user.awaitLatest("state/gcu/bus1/3", "\"text\":\"FIRE\",\"layer\":7");
        user.publish("signs/gcu/bus1/3/layer/7", "");
        user.publish("signs/gcu/bus1/3/layer/5", "");
        wall.awaitLine(3, "12:05 Harbour");
    }

    @Test
    void anAnswerHasItsCorrelationDataAndGoesWithTheEventsToo() throws Exception {
        byte[] correlation = {0, -1, 42};
        String reply = "{\"event\":\"inputs\",\"unit\":0,\"inputs\":0}";
        user.subscribe("replies/desk")
                .publish("signs/gcu/bus1/4/command", "{\"operation\":\"readInputs\"}", message -> {
                    message.getProperties().setResponseTopic("replies/desk");
                    message.getProperties().setCorrelationData(correlation);
                });

        MqttUser.Heard answer = user.first("replies/desk");
        assertThat(answer.body()).isEqualTo("{\"outcome\":\"ACKNOWLEDGED\",\"reply\":" + reply + "}");
        assertThat(answer.message().getProperties().getCorrelationData()).isEqualTo(correlation);
        user.awaitLatest("events/gcu/bus1/4", reply);
    }

    @Test
    void noAnswerLandsOnASign() throws Exception {
        List<String> seen = wall.watch(6);
        user.publish(
                "signs/gcu/bus1/5", "asked", message -> message.getProperties().setResponseTopic("signs/gcu/bus1/6"));
        wall.awaitLine(5, "asked");

        // Answers go in order, so a wrong one would be ahead of these.
        user.ask("signs/gcu/bus1/5", "again");
        user.ask("signs/gcu/bus1/6/command", "{\"operation\":\"readInputs\"}");
        assertThat(seen).noneMatch(command -> command.contains("outcome"));
    }

    @Test
    void aDeadSignHoldsUpNoOtherAndGetsItsNewestGoodTextLater() throws Exception {
        wall.signs.get(7).powerOff();
        user.publish("signs/gcu/bus1/7", "old");
        assertThat(user.ask("signs/gcu/bus1/7", "new")).isEqualTo("{\"outcome\":\"PENDING\"}");
        assertThat(user.ask("signs/gcu/bus1/7", "x".repeat(300))).contains("error", "253");
        assertThat(user.ask("signs/gcu/bus1/7/command", "{\"operation\":\"readState\"}"))
                .contains("\"text\":\"new\"");
        user.publish("signs/gcu/bus1/8", "alive");
        wall.awaitLine(8, "alive");

        wall.signs.get(7).powerOn();
        wall.awaitLine(7, "new");
    }

    @Test
    void aTextBehindACommandForADeadSignIsAnsweredAsPending() throws Exception {
        wall.signs.get(7).powerOff();
        try {
            user.publish("signs/gcu/bus1/7/command", "{\"operation\":\"readInputs\"}");
            assertThat(user.ask("signs/gcu/bus1/7", "behind")).isEqualTo("{\"outcome\":\"PENDING\"}");
        } finally {
            wall.signs.get(7).powerOn();
        }
        wall.awaitLine(7, "behind");
    }

    @Test
    void aRefusedCommandIsReportedAndBlocksNothing() throws Exception {
        user.publish(
                "signs/gcu/bus1/9/command", "{\"operation\":\"text\",\"line\":1,\"text\":\"" + Wall.REFUSED + "\"}");
        user.publish("signs/gcu/bus1/9", "good");

        wall.awaitLine(9, "good");
        user.awaitLatest("errors/gcu/bus1/9", "\"topic\":\"signs/gcu/bus1/9/command\"");

        // The refusal of a text comes after the broker has had its acknowledgement.
        assertThat(user.ask("signs/gcu/bus1/9", Wall.REFUSED)).startsWith("{\"error\"");
        user.awaitLatest("errors/gcu/bus1/9", "\"topic\":\"signs/gcu/bus1/9\"");
        user.awaitLatest("state/gcu/bus1/9", "\"text\":\"good\",\"layer\":0,\"confirmed\":true");
    }

    @Test
    void whatExpiresWhileItsSignIsDeadIsReportedAndNeverCarriedOut() throws Exception {
        wall.signs.get(10).powerOff();
        List<String> seen = wall.watch(10);
        Consumer<MqttMessage> brief = message -> message.getProperties().setMessageExpiryInterval(2L);
        user.publish("signs/gcu/bus1/10", "Train in 1 min", brief);
        user.publish("signs/gcu/bus1/10/command", "{\"operation\":\"setOutputs\",\"outputs\":7}", brief);
        Wall.eventually(() ->
                assertThat(user.bodies("errors/gcu/bus1/10")).hasSize(2).allMatch(error -> error.contains("expired")));

        wall.signs.get(10).powerOn();
        user.awaitLatest("state/gcu/bus1/10", "\"online\":true");
        user.ask("signs/gcu/bus1/10/command", "{\"operation\":\"readInputs\"}");
        assertThat(seen).isNotEmpty().noneMatch(command -> command.contains("Train"));
        assertThat(wall.signs.get(10).outputs()).isZero();
    }

    @Test
    void aDeviceWithoutAnAddressIsReached() throws Exception {
        assertThat(user.ask("signs/gtd/desk", "Counter 4")).contains("\"outcome\"");
        bridge.awaitLog("Counter 4");
        assertThat(user.ask("signs/gtd/desk/layer/3", "x")).contains("only a text for a gcu or meandr has a layer");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signs/gcu/bus1/11/command          | {broken                            | gcu/bus1/11      | not valid JSON
            signs/gcu/bus1/11/command          | {"operation":"setGroup","group":1} | gcu/bus1/11      | allowServiceOperations
            signs/gcu/bus1/11/layer/10         | x                                  | gcu/bus1/11      | layer must be 0 to 9
            signs/gcu/bus1/11/layer/2/command  | {"operation":"readInputs"}         | gcu/bus1/11      | has a layer
            signs/gcu/bus1/11/more/levels      | x                                  | gcu/bus1/11      | the topic must be
            signs/gcu/bus1/2&json=true         | x                                  | gcu/bus1/unknown | not a device and its address
            signs/gcu/bus1/13                  | x                                  | gcu/bus1/13      | bus bus1 has no gcu 13
            signs/log/bus1/2                   | x                                  | log/bus1/2       | unknown device 'log'
            """)
    void aMalformedMessageIsReportedAnsweredAndKept(String topic, String body, String device, String reason)
            throws Exception {
        user.subscribe(kind.hasJms() ? "unused" : "dead-letters");
        assertThat(user.ask(topic, body)).startsWith("{\"error\":").contains(reason);
        user.awaitLatest("errors/" + device, reason);
        user.awaitLatest("errors/" + device, "\"topic\":\"" + topic + "\"");

        if (kind.hasJms()) {
            try (JmsUser jms = broker.jms()) {
                jakarta.jms.Message dead = jms.deadLetter();
                while (!dead.getStringProperty("reason").contains(reason)) {
                    dead = jms.deadLetter();
                }
                assertThat(dead.getStringProperty("origin")).isEqualTo(topic);
                assertThat(dead.getBody(byte[].class)).asString().isEqualTo(body);
            }
        } else {
            user.awaitLatest("dead-letters", body);
        }
    }
}
