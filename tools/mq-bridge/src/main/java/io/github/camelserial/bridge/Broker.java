package io.github.camelserial.bridge;

import jakarta.jms.JMSSecurityException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Component;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.eclipse.paho.mqttv5.common.packet.MqttReturnCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The broker as the routes see it. Every kind is spoken to over MQTT, which alone has retained messages and a last will.
 * Artemis is also spoken to over JMS.
 */
final class Broker implements AutoCloseable {

    static final String CONNECTING = "it is connecting to the broker";

    private static final Logger LOG = LoggerFactory.getLogger(Broker.class);
    private static final Set<Integer> LOGIN_REFUSED = Set.of(
            MqttReturnCode.RETURN_CODE_BAD_USERNAME_OR_PASSWORD,
            MqttReturnCode.RETURN_CODE_NOT_AUTHORIZED,
            MqttReturnCode.RETURN_CODE_BANNED);

    private final MqttAccess access;
    private final @Nullable Artemis artemis;
    private final PahoMqtt5Component paho;
    private final MqttConnection publisher;
    private final Publication farewell;

    /** {@code farewell} is retained once this node has gone, in whichever way. */
    Broker(CamelContext camel, MqttAccess access, @Nullable Artemis artemis, Publication farewell, Runnable connected)
            throws MqttException {
        this.access = access;
        this.artemis = artemis;
        this.farewell = farewell;
        paho = camel.getComponent("paho-mqtt5", PahoMqtt5Component.class);
        access.configure(paho.getConfiguration());
        MqttConnectionOptions options = access.options();
        options.setWill(farewell.topic(), farewellMessage());
        // An Artemis that has MQTT turned off logs each attempt.
        Duration longestPause = Duration.ofSeconds(artemis == null ? 2 : 30);
        publisher = new MqttConnection("mq-bridge." + UUID.randomUUID(), options, longestPause, connected);
    }

    boolean speaksJms() {
        return artemis != null;
    }

    boolean speaksMqttNow() {
        return publisher.isConnected();
    }

    /** Takes its topic from a header. */
    Endpoint mqttPublisher() {
        return publisher.endpoint(paho, "unused");
    }

    Subscription subscribe(String bus) throws Exception {
        return artemis == null ? new MqttSession(paho, access, bus) : artemis.subscribe(bus);
    }

    void connectMqtt() {
        publisher.open();
    }

    /** Connects again, if that is due. It may wait. */
    void upkeep() {
        publisher.upkeep();
        if (artemis != null) {
            artemis.upkeep();
        }
    }

    /** Why the broker cannot be reached, or null. */
    @Nullable
    String problem() {
        return artemis == null ? publisher.problem() : artemis.problem();
    }

    /** Like {@link #problem}, for MQTT alone. */
    @Nullable
    String mqttProblem() {
        return publisher.problem();
    }

    /** Whether MQTT is all that works where Artemis is expected. */
    boolean lacksJms() {
        return artemis != null && artemis.problem() != null && publisher.isConnected();
    }

    /** Throws an {@link IllegalArgumentException} if the broker has turned the bridge away, which waiting will not mend. */
    void checkAdmitted() {
        if (artemis != null && artemis.problem() == null) {
            return;
        }
        Throwable jms = artemis == null ? null : artemis.failure();
        Throwable mqtt = publisher.failure();
        Throwable handshake = mqtt == null ? null : Tls.refusal(mqtt);
        if (jms instanceof JMSSecurityException) {
            throw access.login().refused("not authorized");
        } else if (handshake != null && (artemis == null || jms != null)) {
            throw new IllegalArgumentException("TLS to the broker fails: " + handshake.getMessage()
                    + ". The URL's options trustStorePath and keyStorePath name the certificates");
        } else if (artemis == null
                && mqtt instanceof MqttException refusal
                && LOGIN_REFUSED.contains(refusal.getReasonCode())) {
            throw access.login().refused(String.valueOf(refusal.getMessage()));
        }
    }

    @Override
    public void close() {
        try {
            publisher.publish(farewell.topic(), farewellMessage());
        } catch (MqttException e) {
            LOG.debug("The last will has to do: {}", e.getMessage());
        }
        publisher.close();
        if (artemis != null) {
            artemis.close();
        }
    }

    private MqttMessage farewellMessage() {
        return new MqttMessage(farewell.json().getBytes(StandardCharsets.UTF_8), 1, true, new MqttProperties());
    }
}
