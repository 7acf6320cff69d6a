package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.server.RunningServer;
import jakarta.jms.JMSConsumer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a broker delivers again, and what only looks like that. {@code BridgeModelIT} mixes these with all else. */
class RedeliveryIT {

    private static final String SIGN = "signs/gcu/bus1/1";
    private static final String COMMAND = SIGN + "/command";
    private static final String INSERT = "{\"operation\":\"insertLine\",\"line\":0}";

    @TempDir
    Path folder;

    private final Wall wall = new Wall(2);

    @AfterEach
    void closeWall() {
        wall.close();
    }

    private void awaitRows(String... rows) {
        Wall.eventually(() -> assertThat(wall.signs.get(1).shown()).startsWith(rows));
    }

    @ParameterizedTest
    @EnumSource(names = {"MQTT", "MOSQUITTO", "RABBITMQ"})
    void aTextAndInsertLineCountOnceWhenNoAcknowledgementOfTheSessionHasArrived(TestBroker.Kind kind) throws Exception {
        try (TestBroker broker = new TestBroker(kind, folder).start();
                Relay relay = broker.relay();
                RunningServer bridge = broker.bridge(wall.bus());
                MqttUser user = broker.mqtt()) {
            relay.hold();
            user.publish(SIGN, "first");
            user.publish(COMMAND, INSERT);
            awaitRows("", "first");
            relay.cut();
            // A command that the broker sent into the cut connection would count as delivered before.
            Wall.eventually(() -> assertThat(bridge.log()).containsPattern("(?s)is not served.*Serving bus"));

            assertThat(user.ask(COMMAND, INSERT)).as(bridge.log()).contains("ACKNOWLEDGED");
            awaitRows("", "", "first", "");
        }
    }

    /** If the text's acknowledgement is lost too, the text is taken again, over what insertLine has done. */
    @ParameterizedTest
    @CsvSource({"true, '|second|'", "false, 'second|'"})
    void rabbitMqsNewIdsLoseNoTextAndRepeatNoInsertLine(boolean textIsAcknowledged, String rows) throws Exception {
        try (TestBroker broker = new TestBroker(TestBroker.Kind.RABBITMQ, folder).start();
                Relay relay = broker.relay();
                RunningServer bridge = broker.bridge(wall.bus());
                MqttUser user = broker.mqtt().subscribe("errors/#")) {
            user.ask(SIGN, "first");
            // An answer has a connection of its own, and can overtake the acknowledgement.
            Wall.eventually(() -> assertThat(relay.acknowledged).contains(1));
            if (textIsAcknowledged) {
                user.ask(SIGN, "second");
                Wall.eventually(() -> assertThat(relay.acknowledged).contains(1, 2));
                relay.hold();
            } else {
                relay.hold();
                user.publish(SIGN, "second");
            }
            user.publish(COMMAND, INSERT);
            awaitRows("", "second");
            relay.cut();

            user.awaitLatest("errors/gcu/bus1/1", "the outcome is unknown");
            assertThat(user.ask(COMMAND, "{\"operation\":\"readInputs\"}"))
                    .as(bridge.log())
                    .contains("ACKNOWLEDGED");
            awaitRows(rows.split("\\|", -1));
        }
    }

    /** A broker without a journal counts from 1 again. */
    @ParameterizedTest
    @CsvSource({"MQTT, 0", "MQTT, 1", "ARTEMIS, 1"})
    void aNewCommandThatEqualsAStoredOneRuns(TestBroker.Kind kind, int qos) throws Exception {
        wall.signs.get(1).powerOff();
        try (TestBroker broker = new TestBroker(kind, folder)) {
            for (int life = 0; life < 2; life++) {
                try (RunningServer bridge = broker.start().bridge(wall.bus(), wall.listed(""));
                        MqttUser user = broker.mqtt()) {
                    user.publish(COMMAND, INSERT, message -> message.setQos(qos));
                    assertThat(user.ask("signs/gcu/bus1/2", "behind it"))
                            .as(bridge.log())
                            .contains("outcome");
                }
                broker.close();
            }
            List<String> seen = wall.watch(1);
            wall.signs.get(1).powerOn();
            try (RunningServer bridge = broker.start().bridge(wall.bus(), wall.listed(""));
                    MqttUser user = broker.mqtt()) {
                user.ask(COMMAND, "{\"operation\":\"readInputs\"}");
                assertThat(seen)
                        .as(bridge.log())
                        .filteredOn(command -> command.startsWith("InsertLine"))
                        .hasSize(2);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MQTT", "CLASSIC"})
    void aCommandThatWaitsThroughARestartIsAnswered(TestBroker.Kind kind) throws Exception {
        wall.signs.get(1).powerOff();
        String query = "{\"operation\":\"readInputs\"}";
        try (TestBroker broker = new TestBroker(kind, folder).start();
                MqttUser mqtt = kind.hasJms() ? null : broker.mqtt().subscribe("replies/r");
                JmsUser jms = kind.hasJms() ? broker.jms() : null) {
            JMSConsumer replies = null;
            try (RunningServer bridge = broker.bridge(wall.bus());
                    TestBroker.Sender sender = broker.sender()) {
                if (jms == null) {
                    mqtt.publish(
                            COMMAND, query, message -> message.getProperties().setResponseTopic("replies/r"));
                } else {
                    replies = jms.ask(1, query, producer -> producer.setProperty("command", true));
                }
                sender.send(2, 0, false, "behind it", null);
                wall.awaitLine(2, "behind it", bridge);
            }
            wall.signs.get(1).powerOn();
            try (RunningServer bridge = broker.bridge(wall.bus())) {
                assertThat(jms == null ? mqtt.first("replies/r").body() : JmsUser.text(replies))
                        .as(bridge.log())
                        .startsWith("{\"outcome\":\"ACKNOWLEDGED\",\"reply\":");
            }
        }
    }
}
