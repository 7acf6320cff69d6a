package io.github.camelserial.examples;

import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.gcu.GcuConstants;
import java.time.Duration;
import org.apache.camel.LoggingLevel;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Constants;
import org.apache.camel.main.Main;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttClient;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttSubscription;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.eclipse.paho.mqttv5.common.packet.UserProperty;

/**
 * Shows what is published to {@code signs/3} on sign 3 of {@code bus1}, and carries out the JSON of {@code signs/3/command}.
 * MQTT gives a message no lasting id, so a sender sets the user property {@code id}; without it, a kill can repeat a message.
 *
 * <p>Run it with {@code -Dbroker=tcp://localhost:1883 -Dserialbus.bus1=serial:/dev/ttyUSB0?state=/var/lib/signs}.
 */
public final class MqttBridge extends RouteBuilder {

    public static void main(String[] args) throws Exception {
        Main main = new Main();
        main.bind("session", new LastingSession(System.getProperty("broker")));
        main.configure().addRoutesBuilder(new MqttBridge());
        main.run(args);
    }

    @Override
    public void configure() {
        // Any other failure, such as a full disk, leaves the message with the broker until the next connection.
        onException(InvalidMessageException.class, QueueFullException.class)
                .handled(true)
                .log(LoggingLevel.WARN, "Given up: ${exception.message}");

        from("paho-mqtt5:signs/#?client=#session&qos=1&manualAcksEnabled=true")
                .process(exchange -> address(exchange.getIn()))
                .choice()
                .when(header(PahoMqtt5Constants.MQTT_TOPIC).endsWith("/command"))
                .to("gcu:bus1?waitFor=queued&json=true")
                .otherwise()
                .to("gcu:bus1?waitFor=queued");
    }

    private static void address(Message message) {
        String topic = message.getHeader(PahoMqtt5Constants.MQTT_TOPIC, String.class);
        message.setHeader(GcuConstants.ADDRESS, topic.replaceAll("^signs/|/command$", ""));
        for (UserProperty property : message.getHeader(
                        PahoMqtt5Constants.CAMEL_PAHO_MSG_PROPERTIES, MqttProperties.class)
                .getUserProperties()) {
            if (property.getKey().equals("id")) {
                message.setHeader(GcuConstants.MESSAGE_ID, property.getValue());
            }
        }
    }

    /** Camel's own client connects before the route listens, and so misses what the broker has kept. This one waits. */
    private static final class LastingSession extends MqttClient {

        LastingSession(String broker) throws MqttException {
            super(broker, "bus1", new MemoryPersistence());
            setManualAcks(true);
        }

        @Override
        public IMqttToken subscribe(String filter, int qos) throws MqttException {
            if (!isConnected()) {
                MqttConnectionOptions options = new MqttConnectionOptions();
                options.setCleanStart(false);
                options.setSessionExpiryInterval(Duration.ofDays(7).toSeconds());
                // No more may be unacknowledged than a sign remembers ids.
                options.setReceiveMaximum(1000);
                options.setAutomaticReconnect(true);
                connect(options);
            }
            // Retained messages come only for a new session, or they would replace newer texts.
            MqttSubscription subscription = new MqttSubscription(filter, qos);
            subscription.setRetainHandling(1);
            return subscribe(new MqttSubscription[] {subscription});
        }
    }
}
