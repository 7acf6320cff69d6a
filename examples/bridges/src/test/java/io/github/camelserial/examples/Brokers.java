package io.github.camelserial.examples;

import io.github.camelserial.common.testkit.DialInFarEnd;
import jakarta.jms.JMSContext;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Time;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.eclipse.paho.mqttv5.common.packet.UserProperty;

/** Real brokers in this process, on loopback, each with a sender. */
final class Brokers {

    private Brokers() {}

    /** Returns once the broker has the message. */
    interface Sender {
        void send(String address, boolean command, String body) throws Exception;
    }

    /** {@code address} is what a bridge takes as {@code broker}. */
    record Broker(String address, Sender sender, List<AutoCloseable> parts) implements AutoCloseable {
        @Override
        public void close() throws Exception {
            for (AutoCloseable part : parts) {
                part.close();
            }
        }
    }

    static Broker kafka(Path folder) throws Exception {
        String address = "127.0.0.1:" + DialInFarEnd.freePort();
        String controller = "127.0.0.1:" + DialInFarEnd.freePort();
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "process.roles", "broker,controller",
                "node.id", "1",
                "listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller,
                "controller.listener.names", "CONTROLLER",
                "controller.quorum.voters", "1@" + controller,
                "log.dirs", folder.resolve("kafka").toString(),
                "num.partitions", "3",
                "offsets.topic.num.partitions", "1",
                "offsets.topic.replication.factor", "1",
                "group.initial.rebalance.delay.ms", "0"));
        Path file = folder.resolve("kafka.properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            settings.store(out, null);
        }
        StorageTool.execute(
                new String[] {"format", "-t", Uuid.randomUuid().toString(), "-c", file.toString()}, System.out);
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings), Time.SYSTEM);
        server.startup();
        KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", address, "linger.ms", 0), new StringSerializer(), new StringSerializer());
        Sender sender = (sign, command, body) -> {
            ProducerRecord<String, String> record = new ProducerRecord<>("signs", sign, body);
            record.headers().add(command ? "command" : "CamelGcuLayer", new byte[] {'9'});
            producer.send(record).get();
        };
        return new Broker(address, sender, List.of(producer, server::shutdown));
    }

    static Broker jms() throws Exception {
        String address = "tcp://127.0.0.1:" + DialInFarEnd.freePort();
        ActiveMQServer server = artemis(address);
        ActiveMQConnectionFactory connections = new ActiveMQConnectionFactory(address);
        JMSContext context = connections.createContext();
        Sender sender = (sign, command, body) -> context.createProducer()
                .setProperty("address", sign)
                .setProperty(command ? "command" : "CamelGcuLayer", "9")
                .send(context.createQueue("signs"), body);
        return new Broker(address, sender, List.of(context, connections, server::stop));
    }

    static Broker mqtt() throws Exception {
        String address = "tcp://127.0.0.1:" + DialInFarEnd.freePort();
        ActiveMQServer server = artemis(address);
        MqttAsyncClient client = new MqttAsyncClient(address, "sender", new MemoryPersistence());
        client.connect().waitForCompletion();
        Sender sender = (sign, command, body) -> {
            MqttProperties properties = new MqttProperties();
            properties
                    .getUserProperties()
                    .add(new UserProperty("id", UUID.randomUUID().toString()));
            client.publish(
                            "signs/" + sign + (command ? "/command" : ""),
                            new MqttMessage(body.getBytes(StandardCharsets.UTF_8), 1, false, properties))
                    .waitForCompletion();
        };
        return new Broker(
                address, sender, List.of(() -> client.disconnect().waitForCompletion(), client::close, server::stop));
    }

    private static ActiveMQServer artemis(String address) throws Exception {
        ActiveMQServer server = ActiveMQServers.newActiveMQServer(
                new ConfigurationImpl()
                        .setSecurityEnabled(false)
                        .setJMXManagementEnabled(false)
                        .addAcceptorConfiguration("all", address),
                false);
        server.start();
        return server;
    }
}
