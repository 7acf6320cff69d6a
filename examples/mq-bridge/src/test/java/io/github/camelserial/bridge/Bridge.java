package io.github.camelserial.bridge;

import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A bridge whose embedded broker is on free ports, and an MQTT client of it. */
final class Bridge implements AutoCloseable {
    final Node node;

    /** The topic and the body of each event. */
    final List<String> events = new CopyOnWriteArrayList<>();

    private final int jmsPort = Wall.freePort();
    private final MqttClient mqtt;

    Bridge(Path folder, List<String> options) throws IOException, MqttException {
        int mqttPort = Wall.freePort();
        List<String> arguments = new ArrayList<>(options);
        arguments.addAll(List.of("--mqtt-port=" + mqttPort, "--jms-port=" + jmsPort));
        mqtt = new MqttClient("tcp://127.0.0.1:" + mqttPort, "test", new MemoryPersistence());
        node = new Node(Files.createTempFile(folder, "bridge", ".log"), arguments.toArray(String[]::new));
        boolean ready = false;
        try {
            node.awaitLog("Ready.");
            mqtt.connect();
            mqtt.subscribe(
                    "events/#",
                    (topic, event) -> events.add(topic + " " + new String(event.getPayload(), StandardCharsets.UTF_8)));
            ready = true;
        } finally {
            if (!ready) {
                node.close();
            }
        }
    }

    void publish(String topic, String body, int quality) throws MqttException {
        mqtt.publish(topic, body.getBytes(StandardCharsets.UTF_8), quality, false);
    }

    /** Waits for the next dead letter. */
    String deadLetterReason() throws JMSException {
        try (ActiveMQConnectionFactory connections = new ActiveMQConnectionFactory("tcp://127.0.0.1:" + jmsPort);
                JMSContext jms = connections.createContext();
                JMSConsumer dead = jms.createConsumer(jms.createQueue(Mailroom.DEAD_LETTERS))) {
            return dead.receive(30_000).getStringProperty("reason");
        }
    }

    /** Kills the process, which leaves it no time to save anything. */
    @Override
    public void close() throws MqttException {
        try (node;
                mqtt) {
            mqtt.disconnect();
        }
    }
}
