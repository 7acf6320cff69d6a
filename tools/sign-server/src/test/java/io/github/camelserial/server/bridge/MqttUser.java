package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;

/** An MQTT 5 client, which keeps all that it hears. */
final class MqttUser implements AutoCloseable {

    private final MqttAsyncClient client;
    private final List<Heard> heard = new CopyOnWriteArrayList<>();

    record Heard(String topic, String body, MqttMessage message) {}

    /** {@code tls} is null for plain TCP. */
    MqttUser(String url, Login login, SSLContext tls) throws MqttException {
        client = new MqttAsyncClient(url, "user-" + UUID.randomUUID(), new MemoryPersistence());
        client.setCallback(new MqttCallback() {
            @Override
            public void messageArrived(String topic, MqttMessage message) {
                heard.add(new Heard(topic, new String(message.getPayload(), StandardCharsets.UTF_8), message));
            }

            @Override
            public void disconnected(MqttDisconnectResponse response) {}

            @Override
            public void mqttErrorOccurred(MqttException error) {}

            @Override
            public void deliveryComplete(IMqttToken token) {}

            @Override
            public void connectComplete(boolean again, String server) {}

            @Override
            public void authPacketArrived(int reason, MqttProperties properties) {}
        });
        MqttConnectionOptions options = new MqttConnectionOptions();
        if (login.user() != null) {
            options.setUserName(login.user());
            options.setPassword(login.password().getBytes(StandardCharsets.UTF_8));
        }
        options.setSocketFactory(tls == null ? null : tls.getSocketFactory());
        client.connect(options).waitForCompletion();
    }

    MqttUser subscribe(String... filters) throws MqttException {
        for (String filter : filters) {
            client.subscribe(filter, 1).waitForCompletion();
        }
        return this;
    }

    void publish(String topic, String body) throws MqttException {
        publish(topic, body, message -> {});
    }

    void publish(String topic, String body, Consumer<MqttMessage> change) throws MqttException {
        MqttMessage message = new MqttMessage(body.getBytes(StandardCharsets.UTF_8), 1, false, new MqttProperties());
        change.accept(message);
        // Paho frees a message's place in the broker's window only after it has told the sender.
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(1))
                .until(() -> client.getInFlightMessageCount() < 10);
        client.publish(topic, message).waitForCompletion();
    }

    /** Publishes with a response topic of its own, and returns the answer. */
    String ask(String topic, String body) throws MqttException {
        String replies = "replies/" + UUID.randomUUID();
        subscribe(replies)
                .publish(topic, body, message -> message.getProperties().setResponseTopic(replies));
        return first(replies).body();
    }

    List<String> bodies(String topic) {
        return heard.stream()
                .filter(each -> each.topic.equals(topic))
                .map(Heard::body)
                .toList();
    }

    Heard first(String topic) {
        Wall.eventually(() -> assertThat(heard).extracting(Heard::topic).contains(topic));
        return heard.stream()
                .filter(each -> each.topic.equals(topic))
                .findFirst()
                .orElseThrow();
    }

    /** Waits until the latest message of a topic has that in it. */
    void awaitLatest(String topic, String part) {
        Wall.eventually(() -> assertThat(bodies(topic)).last().asString().contains(part));
    }

    @Override
    public void close() throws MqttException {
        client.disconnectForcibly(0, 1, false);
        client.close(true);
    }
}
