package io.github.camelserial.bridge;

import io.github.camelserial.common.json.Json;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Component;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Constants;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Endpoint;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Message;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.jspecify.annotations.Nullable;

/** A bus's session at an MQTT broker. Its name is the bus's, so whichever node serves the bus resumes it. */
final class MqttSession implements Subscription {

    private static final long NEVER_EXPIRES = 0xFFFF_FFFFL;

    private final MqttConnection connection;
    private final PahoMqtt5Endpoint endpoint;
    private final AtomicLong arrivals = new AtomicLong();

    MqttSession(PahoMqtt5Component paho, MqttAccess access, String bus) throws Exception {
        MqttConnectionOptions options = access.options();
        options.setCleanStart(false);
        options.setSessionExpiryInterval(NEVER_EXPIRES);
        options.setReceiveMaximum(Acknowledgements.WINDOW);
        connection = new MqttConnection("mq-bridge-" + bus, options, Duration.ofSeconds(2), () -> {});
        endpoint = connection.endpoint(paho, Heading.ROOT + "/+/" + bus + "/#");
    }

    @Override
    public Map<String, Endpoint> sources() {
        return Map.of("mqtt", endpoint);
    }

    /** MQTT has no time of publication, and tells how much of a message's life is left. */
    @Override
    public Inbound read(Exchange exchange) {
        MqttMessage message = message(exchange);
        MqttProperties properties = Objects.requireNonNullElseGet(message.getProperties(), MqttProperties::new);
        String topic = exchange.getIn().getHeader(PahoMqtt5Constants.MQTT_TOPIC, String.class);
        Long life = properties.getMessageExpiryInterval();
        long now = System.currentTimeMillis();
        return new Inbound(
                Heading.ofTopic(List.of(topic.split("/", -1))),
                Arrays.copyOf(message.getPayload(), Math.min(message.getPayload().length, Json.MAX_LENGTH + 1)),
                ReplyAddress.ofMqtt(properties.getResponseTopic(), properties.getCorrelationData()),
                message.getId(),
                now,
                life == null ? 0 : now + TimeUnit.SECONDS.toMillis(life),
                message.isDuplicate());
    }

    @Override
    public long number(Inbound message) {
        return arrivals.incrementAndGet();
    }

    @Override
    public Runnable acknowledgement(Exchange exchange) {
        return connection.acknowledgement(message(exchange));
    }

    @Override
    public @Nullable String problem() {
        return connection.problem();
    }

    @Override
    public void upkeep() {
        connection.upkeep();
    }

    @Override
    public void close() {
        connection.close();
    }

    private static MqttMessage message(Exchange exchange) {
        return exchange.getIn(PahoMqtt5Message.class).getMqttMessage();
    }
}
