package io.github.camelserial.bridge;

import io.github.camelserial.common.json.Json;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.activemq.artemis.jms.client.ActiveMQDestination;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.jms.JmsConstants;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Constants;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.eclipse.paho.mqttv5.common.packet.UserProperty;

/** Turns the bodies of the {@link PublishRoutes} into what camel-jms and camel-paho-mqtt5 send. */
final class Outgoing {

    private Outgoing() {}

    static void error(Exchange exchange) {
        PublishRoutes.Rejection rejection = exchange.getIn().getBody(PublishRoutes.Rejection.class);
        Heading heading = rejection.message().heading();
        Map<String, String> report = new TreeMap<>(Map.of("error", rejection.reason(), "topic", heading.origin()));
        exchange.getIn().setBody(new Publication(heading.errorTopic(), Json.write(report)));
    }

    /** Makes a reply of a rejection, if its sender wants one. */
    static boolean hasReplyAddress(Exchange exchange) {
        if (exchange.getIn().getBody() instanceof PublishRoutes.Rejection rejection) {
            ReplyAddress replyTo = rejection.message().replyTo();
            exchange.getIn()
                    .setBody(
                            replyTo == null
                                    ? null
                                    : new PublishRoutes.Reply(
                                            replyTo, Json.write(Map.of("error", rejection.reason()))));
        }
        return exchange.getIn().getBody() != null;
    }

    static boolean isJmsReply(Exchange exchange) {
        return exchange.getIn().getBody(PublishRoutes.Reply.class).to().jms();
    }

    static void jmsTopic(Exchange exchange) {
        Publication publication = exchange.getIn().getBody(Publication.class);
        jms(exchange, ActiveMQDestination.createTopic(publication.topic().replace('/', '.')), publication.json());
    }

    static void jmsReply(Exchange exchange) {
        PublishRoutes.Reply reply = exchange.getIn().getBody(PublishRoutes.Reply.class);
        jms(exchange, ActiveMQDestination.fromPrefixedName(reply.to().name()), reply.json())
                .setHeader("JMSCorrelationID", reply.to().correlation());
    }

    static void jmsDeadLetter(Exchange exchange) {
        PublishRoutes.Rejection rejection = exchange.getIn().getBody(PublishRoutes.Rejection.class);
        jms(exchange, ActiveMQDestination.createQueue(DeadLetters.QUEUE), body(rejection))
                .getHeaders()
                .putAll(properties(rejection));
    }

    static void mqttTopic(Exchange exchange) {
        Publication publication = exchange.getIn().getBody(Publication.class);
        Message message = mqtt(exchange, publication.topic(), utf8(publication.json()), new MqttProperties());
        if (exchange.getProperty(PublishRoutes.RETAINED) != null) {
            // They are published again on each new connection, so nothing is gained by waiting for the broker.
            message.setHeader(PahoMqtt5Constants.CAMEL_PAHO_MSG_QOS, 0);
            message.setHeader(PahoMqtt5Constants.CAMEL_PAHO_MSG_RETAINED, true);
        }
    }

    static void mqttReply(Exchange exchange) {
        PublishRoutes.Reply reply = exchange.getIn().getBody(PublishRoutes.Reply.class);
        MqttProperties properties = new MqttProperties();
        if (reply.to().correlation() != null) {
            properties.setCorrelationData(Base64.getDecoder().decode(reply.to().correlation()));
        }
        mqtt(exchange, reply.to().name(), utf8(reply.json()), properties);
    }

    static void mqttDeadLetter(Exchange exchange) {
        PublishRoutes.Rejection rejection = exchange.getIn().getBody(PublishRoutes.Rejection.class);
        MqttProperties properties = new MqttProperties();
        properties.setMessageExpiryInterval(DeadLetters.AGE.toSeconds());
        // A broker drops a client whose properties have control characters, and Paho refuses halves of a pair.
        properties(rejection)
                .forEach((name, value) -> properties
                        .getUserProperties()
                        .add(new UserProperty(name, value.replaceAll("[^\\x20-\\x7e\\xa0-\\ud7ff]", "?"))));
        mqtt(exchange, DeadLetters.NAME, body(rejection), properties);
    }

    private static Map<String, String> properties(PublishRoutes.Rejection rejection) {
        Heading heading = rejection.message().heading();
        Map<String, String> properties = new LinkedHashMap<>();
        properties.put("reason", rejection.reason());
        properties.put("origin", heading.origin());
        if (!heading.origin().startsWith(Heading.ROOT + "/")) {
            properties.put("device", heading.device());
            properties.put("address", heading.address());
            properties.put("layer", heading.layer());
            properties.put("command", heading.command() ? "true" : "");
        }
        properties.values().removeIf(String::isEmpty);
        return properties;
    }

    private static byte[] body(PublishRoutes.Rejection rejection) {
        return Objects.requireNonNullElse(rejection.message().body(), new byte[0]);
    }

    private static Message jms(Exchange exchange, Object destination, Object body) {
        Message message = fresh(exchange, body);
        message.setHeader(JmsConstants.JMS_DESTINATION, destination);
        return message;
    }

    private static Message mqtt(Exchange exchange, String topic, byte[] body, MqttProperties properties) {
        Message message = fresh(exchange, body);
        message.setHeader(PahoMqtt5Constants.CAMEL_PAHO_OVERRIDE_TOPIC, topic);
        message.setHeader(PahoMqtt5Constants.CAMEL_PAHO_MSG_PROPERTIES, properties);
        return message;
    }

    private static Message fresh(Exchange exchange, Object body) {
        exchange.getIn().getHeaders().clear();
        exchange.getIn().setBody(body);
        return exchange.getIn();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
