package io.github.camelserial.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.cli.Cli;
import io.github.camelserial.gcu.protocol.SignError;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import jakarta.jms.TemporaryQueue;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BridgeTest {
    private static final long PATIENCE = 20_000;

    private final Wall wall = new Wall(4);
    private final List<String> events = new CopyOnWriteArrayList<>();
    private Node node;
    private MqttClient mqtt;
    private JMSContext jms;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        int mqttPort = Wall.freePort();
        int jmsPort = Wall.freePort();
        node = new Node(
                folder.resolve("log"),
                "--bus=bus1=" + wall.server.port() + "?baudRate=115200",
                "--mqtt-port=" + mqttPort,
                "--jms-port=" + jmsPort);
        node.awaitLog("Ready.");
        mqtt = new MqttClient("tcp://127.0.0.1:" + mqttPort, "test", new MemoryPersistence());
        mqtt.connect();
        mqtt.subscribe(
                "events/#",
                (topic, message) -> events.add(topic + " " + new String(message.getPayload(), StandardCharsets.UTF_8)));
        jms = new ActiveMQConnectionFactory("tcp://127.0.0.1:" + jmsPort).createContext();
    }

    @AfterAll
    void stop() throws MqttException {
        try (wall;
                Node stopped = node) {
            jms.close();
            mqtt.disconnect();
            assertThat(stopped.process.isAlive()).isTrue();
        }
    }

    private void publish(String topic, String body) throws MqttException {
        mqtt.publish(topic, body.getBytes(StandardCharsets.UTF_8), 1, false);
    }

    private void awaitLine(int address, String text) {
        await().atMost(Duration.ofMillis(PATIENCE))
                .untilAsserted(() -> assertThat(wall.line(address)).isEqualTo(text));
    }

    @Test
    void textStaysTextAndCommandsAndEventsAreJson() throws MqttException {
        publish("signs/gcu/bus1/1", "Zürich ${body} {{x}}");
        publish("signs/gcu/bus1/1/command", "{\"operation\":\"setOutputs\",\"outputs\":7}");
        awaitLine(1, "Zürich ${body} {{x}}");
        await().until(() -> wall.signs.get(1).outputs() == 7);

        wall.signs.get(1).report(new SignError(8, 0));
        await().untilAsserted(() ->
                assertThat(events).contains("events/gcu/bus1/1 {\"event\":\"error\",\"code\":8,\"unit\":0}"));
    }

    @Test
    void aQueryIsAnsweredAtItsReplyDestinationAndHeadersSteerNothing() {
        TemporaryQueue replies = jms.createTemporaryQueue();
        jms.createProducer()
                .setJMSReplyTo(replies)
                .setProperty("device", "gcu")
                .setProperty("address", 2)
                .setProperty("command", true)
                .setProperty("CamelGcuOperation", "reset")
                .send(jms.createQueue("bus.bus1"), "{\"operation\":\"readInputs\"}");

        assertThat(jms.createConsumer(replies).receiveBody(String.class, PATIENCE))
                .isEqualTo("{\"outcome\":\"ACKNOWLEDGED\",\"reply\":{\"event\":\"inputs\",\"unit\":0,\"inputs\":0}}");
    }

    @Test
    void aDeadSignHoldsUpNoOtherAndGetsItsNewestGoodTextLater() throws Exception {
        wall.signs.get(3).powerOff();
        publish("signs/gcu/bus1/3", "old");
        publish("signs/gcu/bus1/3", "new");
        publish("signs/gcu/bus1/3", "x".repeat(300));
        publish("signs/gcu/bus1/4", "alive");
        awaitLine(4, "alive");
        assertThat(deadLetter().getStringProperty("reason")).contains("253");

        wall.signs.get(3).powerOn();
        awaitLine(3, "new");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signs/gcu/bus1/2/command | {broken | not valid JSON
            signs/gcu/bus1/2/command | {"operation":"setGroup","group":1} | allowServiceOperations
            signs/gcu/bus1/2&allowServiceOperations=true | x | not a device and its address
            signs/log/bus1/2 | x | unknown device 'log'
            signs/gcu/bus9/2 | x | unknown bus 'bus9'
            """)
    void aMalformedMessageIsADeadLetterWithItsReason(String topic, String body, String reason) throws Exception {
        publish(topic, body);

        Message dead = deadLetter();
        assertThat(dead.getStringProperty("reason")).contains(reason);
        assertThat(dead.getBody(byte[].class)).asString().isEqualTo(body);
    }

    @Test
    void bindingBeyondLoopbackNeedsCredentials() {
        StringWriter err = new StringWriter();

        assertThat(Cli.run(
                        new MqBridge(),
                        new PrintWriter(new StringWriter()),
                        new PrintWriter(err),
                        "--bus=b=sim:",
                        "--bind=0.0.0.0"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("needs --user");
    }

    private Message deadLetter() {
        try (JMSConsumer dead = jms.createConsumer(jms.createQueue(Mailroom.DEAD_LETTERS))) {
            return dead.receive(PATIENCE);
        }
    }
}
