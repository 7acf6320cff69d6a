package io.github.camelserial.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSException;
import jakarta.jms.JMSProducer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a JMS sender sees. Each test has a sign of its own. */
class JmsTest {

    private static final UnaryOperator<JMSProducer> PLAIN = producer -> producer;
    private static final UnaryOperator<JMSProducer> COMMAND = producer -> producer.setProperty("command", true);

    private static Wall wall;
    private static TestBroker broker;
    private static RunningBridge bridge;
    private static JmsUser user;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        wall = new Wall(8);
        broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        bridge = RunningBridge.here(broker.arguments(wall.bus(), wall.listed("")))
                .awaitLog("Ready.");
        user = broker.jms();
    }

    @AfterAll
    static void stop() {
        user.close();
        bridge.close();
        wall.close();
    }

    private static String answer(JMSConsumer replies) {
        return replies.receiveBody(String.class, JmsUser.PATIENCE);
    }

    @Test
    void aQueryIsAnsweredAtItsReplyDestinationAndHeadersSteerNothing() throws JMSException {
        JMSConsumer replies = user.ask(
                1,
                "{\"operation\":\"readInputs\"}",
                producer -> COMMAND.apply(producer)
                        .setJMSCorrelationID("ticket 7")
                        .setProperty("CamelGcuOperation", "reset"));

        jakarta.jms.Message reply = replies.receive(JmsUser.PATIENCE);
        assertThat(reply.getJMSCorrelationID()).isEqualTo("ticket 7");
        assertThat(reply.getBody(String.class))
                .isEqualTo("{\"outcome\":\"ACKNOWLEDGED\",\"reply\":{\"event\":\"inputs\",\"unit\":0,\"inputs\":0}}");
    }

    @Test
    void withoutAReplyDestinationAnAnswerIsAnEvent() {
        try (JMSConsumer events = user.context.createConsumer(user.context.createTopic("events.gcu.bus1.2"))) {
            user.send(2, "{\"operation\":\"readInputs\"}", COMMAND);
            Wall.eventually(() -> assertThat(answer(events)).startsWith("{\"event\":\"inputs\""));
        }
    }

    @Test
    void theAnswerToATextWaitsForADeadSign() {
        wall.signs.get(3).powerOff();
        JMSConsumer old = user.ask(3, "old", PLAIN);
        JMSConsumer newer = user.ask(3, "new", PLAIN);
        assertThat(answer(old)).isEqualTo("{\"outcome\":\"SUPERSEDED\"}");
        Wall.eventually(() -> assertThat(answer(user.ask(3, "{\"operation\":\"readState\"}", COMMAND)))
                .contains("\"online\":false"));

        wall.signs.get(3).powerOn();
        assertThat(answer(newer)).isEqualTo("{\"outcome\":\"ACKNOWLEDGED\"}");
        assertThat(wall.line(3)).isEqualTo("new");
    }

    @Test
    void thePropertyLayerCovers() {
        user.send(4, "EVACUATE", producer -> producer.setProperty("layer", 9));
        assertThat(answer(user.ask(4, "Harbour", PLAIN))).isEqualTo("{\"outcome\":\"COVERED\"}");
        user.send(4, "", producer -> producer.setProperty("layer", "9"));
        wall.awaitLine(4, "Harbour");
    }

    @Test
    void aSenderThatHasGoneHoldsUpNobody() {
        wall.signs.get(5).powerOff();
        try (JmsUser gone = broker.jms()) {
            gone.ask(5, "{\"operation\":\"readInputs\"}", COMMAND);
        }
        wall.signs.get(5).powerOn();
        assertThat(answer(user.ask(5, "next", PLAIN))).isEqualTo("{\"outcome\":\"ACKNOWLEDGED\"}");
    }

    @Test
    void deadLettersHaveTheirPropertiesAndAnEnd() throws Exception {
        assertThat(answer(user.ask("6#", "{}", COMMAND))).contains("is not a device and its address");
        jakarta.jms.Message dead = user.deadLetter();
        assertThat(Stream.of("origin", "device", "address", "command").map(name -> property(dead, name)))
                .containsExactly("bus/bus1", "gcu", "6#", "true");
        assertThat(dead.getJMSExpiration() - dead.getJMSTimestamp())
                .isCloseTo(Duration.ofDays(7).toMillis(), within(60_000L));

        user.context.createProducer().send(user.context.createQueue("bus.bus1"), Map.of("text", "x"));
        assertThat(user.deadLetter().getStringProperty("reason")).contains("is not a device");
        user.context
                .createProducer()
                .setProperty("device", "gcu")
                .setProperty("address", 6)
                .send(user.context.createQueue("bus.bus1"), Map.of("text", "x"));
        assertThat(user.deadLetter().getStringProperty("reason")).contains("neither text nor bytes");
        try (MqttUser mqtt = broker.mqtt()) {
            mqtt.publish("signs/gcu/bus9/2", "x");
        }
        assertThat(user.deadLetter().getStringProperty("reason")).contains("unknown bus 'bus9'");
    }

    @Test
    void unreadDeadLettersAreBounded() {
        String large = "x".repeat(90_000);
        int count = (int) (2 * DeadLetters.mostBytes() / large.length());
        IntStream.range(0, count).forEach(number -> user.send(99, large, PLAIN));
        assertThat(answer(user.ask(7, "still served", PLAIN))).isEqualTo("{\"outcome\":\"ACKNOWLEDGED\"}");

        long bytes = 0;
        try (JMSConsumer dead = user.context.createConsumer(user.context.createQueue("dead-letters"))) {
            while (dead.receive(2000) != null) {
                bytes += large.length();
            }
        }
        assertThat(bytes).isBetween(DeadLetters.mostBytes() / 4, DeadLetters.mostBytes() + large.length());
    }

    private static String property(jakarta.jms.Message message, String name) {
        try {
            return message.getStringProperty(name);
        } catch (JMSException e) {
            throw new AssertionError(e);
        }
    }
}
