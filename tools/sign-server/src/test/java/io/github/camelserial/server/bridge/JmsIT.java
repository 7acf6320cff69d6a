package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.camelserial.server.RunningServer;
import io.github.camelserial.server.ServerProcess;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSException;
import jakarta.jms.JMSProducer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What a JMS sender sees. Each test has a sign of its own. */
@ParameterizedClass
@EnumSource(
        names = {"EMBEDDED", "CLASSIC", "AMQP"},
        value = TestBroker.Kind.class)
class JmsIT {

    private static final UnaryOperator<JMSProducer> PLAIN = producer -> producer;
    private static final UnaryOperator<JMSProducer> COMMAND = producer -> producer.setProperty("command", "yes");

    private static Wall wall;
    private static TestBroker broker;
    private static RunningServer bridge;
    private static JmsUser user;

    @Parameter
    TestBroker.Kind kind;

    @BeforeParameterizedClassInvocation
    static void start(TestBroker.Kind kind, @TempDir Path folder) throws Exception {
        wall = new Wall(8);
        broker = new TestBroker(kind, folder).start();
        bridge = new ServerProcess(folder, broker.arguments(wall.bus(), wall.listed(""))).awaitLog("Ready.");
        user = broker.jms();
    }

    @AfterParameterizedClassInvocation
    static void stop() throws Exception {
        user.close();
        bridge.close();
        broker.close();
        wall.close();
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
            Wall.eventually(() -> assertThat(JmsUser.text(events)).startsWith("{\"event\":\"inputs\""));
        }
    }

    @Test
    void theAnswerToATextWaitsForADeadSign() {
        wall.signs.get(3).powerOff();
        JMSConsumer old = user.ask(3, "old", PLAIN);
        JMSConsumer newer = user.ask(3, "new", PLAIN);
        assertThat(JmsUser.text(old)).isEqualTo("{\"outcome\":\"SUPERSEDED\"}");
        Wall.eventually(() -> assertThat(JmsUser.text(user.ask(3, "{\"operation\":\"readState\"}", COMMAND)))
                .contains("\"online\":false"));

        wall.signs.get(3).powerOn();
        assertThat(JmsUser.text(newer)).isEqualTo("{\"outcome\":\"ACKNOWLEDGED\"}");
        assertThat(wall.line(3)).isEqualTo("new");
    }

    @Test
    void thePropertyLayerCovers() {
        user.send(4, "EVACUATE", producer -> producer.setProperty("layer", 9));
        assertThat(JmsUser.text(user.ask(4, "Harbour", PLAIN))).isEqualTo("{\"outcome\":\"COVERED\"}");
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
        assertThat(JmsUser.text(user.ask(5, "next", PLAIN))).isEqualTo("{\"outcome\":\"ACKNOWLEDGED\"}");
    }

    @Test
    void deadLettersHaveTheirPropertiesAndAnEnd() throws Exception {
        assertThat(JmsUser.text(user.ask("6#", "{}", COMMAND))).contains("is not a device and its address");
        jakarta.jms.Message dead = user.deadLetter();
        assertThat(Stream.of("origin", "device", "address", "command").map(name -> property(dead, name)))
                .containsExactly("bus/bus1", "gcu", "6#", "true");
        assertThat(dead.getJMSExpiration() - dead.getJMSTimestamp())
                .isCloseTo(Duration.ofDays(7).toMillis(), within(60_000L));

        user.context.createProducer().send(user.context.createQueue("bus.bus1"), Map.of("text", "x"));
        assertThat(user.deadLetter().getStringProperty("reason")).contains("lacks the properties device and address");
        user.context
                .createProducer()
                .setProperty("device", "gcu")
                .setProperty("address", 6)
                .send(user.context.createQueue("bus.bus1"), Map.of("text", "x"));
        assertThat(user.deadLetter().getStringProperty("reason")).contains("neither text nor bytes");
        if (kind.usesJndi()) {
            return;
        }
        try (MqttUser mqtt = broker.mqtt()) {
            mqtt.publish("signs/gcu/bus9/2", "x");
        }
        assertThat(user.deadLetter().getStringProperty("reason")).contains("unknown bus 'bus9'");
    }

    @Test
    void unreadDeadLettersAreBounded() {
        Assumptions.assumeTrue(kind == TestBroker.Kind.EMBEDDED, "other brokers have their own bounds");
        long most = 32L << 20;
        String large = "x".repeat(90_000);
        int count = (int) (2 * most / large.length());
        IntStream.range(0, count).forEach(number -> user.send(99, large, PLAIN));
        assertThat(JmsUser.text(user.ask(7, "still served", PLAIN))).isEqualTo("{\"outcome\":\"ACKNOWLEDGED\"}");

        long bytes = 0;
        try (JMSConsumer dead = user.context.createConsumer(user.context.createQueue("dead-letters"))) {
            while (dead.receive(2000) != null) {
                bytes += large.length();
            }
        }
        assertThat(bytes).isBetween(most / 4, most + large.length());
    }

    private static String property(jakarta.jms.Message message, String name) {
        try {
            return message.getStringProperty(name);
        } catch (JMSException e) {
            throw new AssertionError(e);
        }
    }
}
