package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.json.Json;
import jakarta.jms.BytesMessage;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.jms.ActiveMQJMSConstants;
import org.apache.activemq.artemis.jms.client.ActiveMQDestination;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.component.jms.ConsumerType;
import org.apache.camel.component.jms.DefaultJmsMessageListenerContainer;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.component.jms.JmsEndpoint;
import org.apache.camel.component.jms.JmsMessage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sources on Artemis, where messages come over JMS, whichever protocol has brought them. */
final class JmsSubscription implements Subscription {

    private static final Logger LOG = LoggerFactory.getLogger(JmsSubscription.class);

    /** Leaves room for any number that a broker gives. */
    private static final int CONNECTION_SHIFT = 48;

    private final String bus;
    private final LongSupplier connectionsLost;
    private final Map<String, Endpoint> sources = new LinkedHashMap<>();
    private final List<Container> containers = new CopyOnWriteArrayList<>();
    private volatile String failure = Broker.CONNECTING;

    /** Leaves acknowledging to the route. */
    private final class Container extends DefaultJmsMessageListenerContainer {
        Container(JmsEndpoint endpoint) {
            super(endpoint);
            containers.add(this);
        }

        @Override
        protected void commitIfNecessary(Session session, jakarta.jms.@Nullable Message message) {}

        @Override
        protected void handleListenerSetupFailure(Throwable error, boolean alreadyRecovered) {
            failure = Failure.of(error).message();
        }
    }

    /** {@code uris} has camel-jms endpoints by name. */
    JmsSubscription(
            JmsComponent jms,
            ConnectionFactory connections,
            String bus,
            Map<String, String> uris,
            LongSupplier connectionsLost)
            throws Exception {
        this.bus = bus;
        this.connectionsLost = connectionsLost;
        for (Map.Entry<String, String> uri : uris.entrySet()) {
            JmsEndpoint endpoint = (JmsEndpoint) jms.createEndpoint(uri.getValue());
            endpoint.setConnectionFactory(connections);
            endpoint.getConfiguration().setListenerConnectionFactory(connections);
            endpoint.getConfiguration().setConsumerType(ConsumerType.Custom);
            endpoint.setMessageListenerContainerFactory(Container::new);
            endpoint.setAcknowledgementMode(ActiveMQJMSConstants.INDIVIDUAL_ACKNOWLEDGE);
            endpoint.setAsyncConsumer(true);
            endpoint.setDisableReplyTo(true);
            endpoint.getConfiguration().setMapJmsMessage(false);
            endpoint.setCacheLevelName("CACHE_CONSUMER");
            endpoint.setRecoveryInterval(1000);
            sources.put(uri.getKey(), endpoint);
        }
    }

    @Override
    public Map<String, Endpoint> sources() {
        return sources;
    }

    @Override
    public Inbound read(Exchange exchange) throws JMSException {
        ActiveMQMessage message = message(exchange);
        ClientMessage core = message.getCoreMessage();
        List<String> levels = List.of(core.getAddress().split("\\.", -1));
        Heading heading = levels.get(0).equals(Heading.ROOT)
                ? Heading.ofTopic(levels)
                : new Heading(
                        String.join("/", levels),
                        property(message, "device"),
                        bus,
                        property(message, "address"),
                        property(message, "layer"),
                        Boolean.parseBoolean(property(message, "command")),
                        true);
        long now = System.currentTimeMillis();
        return new Inbound(
                heading,
                body(message),
                replyTo(message),
                core.getMessageID(),
                core.getTimestamp() > 0 ? Math.min(core.getTimestamp(), now) : now,
                core.getExpiration(),
                message.getJMSRedelivered());
    }

    /** A broker that has restarted may count anew. */
    @Override
    public long number(Inbound message) {
        return (connectionsLost.getAsLong() << CONNECTION_SHIFT) + message.id();
    }

    @Override
    public Runnable acknowledgement(Exchange exchange) {
        ActiveMQMessage message = message(exchange);
        return () -> {
            try {
                message.acknowledge();
            } catch (JMSException | RuntimeException e) {
                LOG.debug("The broker will deliver a message again: {}", e.getMessage());
            }
        };
    }

    @Override
    public @Nullable String problem() {
        return containers.size() >= sources.size()
                        && containers.stream().allMatch(Container::isRegisteredWithDestination)
                ? null
                : failure;
    }

    @Override
    public void pause() {
        containers.forEach(Container::stop);
    }

    private static ActiveMQMessage message(Exchange exchange) {
        return (ActiveMQMessage) exchange.getIn(JmsMessage.class).getJmsMessage();
    }

    private static byte @Nullable [] body(ActiveMQMessage message) throws JMSException {
        if (message instanceof BytesMessage bytes) {
            byte[] start = new byte[(int) Math.min(bytes.getBodyLength(), Json.MAX_LENGTH + 1)];
            bytes.reset();
            bytes.readBytes(start);
            return start;
        } else if (message instanceof TextMessage written) {
            String text = Objects.requireNonNullElse(written.getText(), "");
            return text.substring(0, Math.min(text.length(), Json.MAX_LENGTH + 1))
                    .getBytes(StandardCharsets.UTF_8);
        }
        return null;
    }

    /** Artemis keeps an MQTT message's properties under these names. */
    private static @Nullable ReplyAddress replyTo(ActiveMQMessage message) throws JMSException {
        ClientMessage core = message.getCoreMessage();
        if (message.getJMSReplyTo() instanceof ActiveMQDestination destination) {
            String prefix =
                    (destination.isTemporary() ? "temp-" : "") + (destination.isQueue() ? "queue://" : "topic://");
            return ReplyAddress.ofJms(
                    prefix + destination.getAddress(),
                    Objects.toString(message.getJMSCorrelationID(), message.getJMSMessageID()));
        }
        return ReplyAddress.ofMqtt(
                Objects.toString(core.getObjectProperty("mqtt.response.topic"), null),
                core.getObjectProperty("mqtt.correlation.data") instanceof byte[] data ? data : null);
    }

    private static String property(ActiveMQMessage message, String name) throws JMSException {
        return Objects.toString(message.getObjectProperty(name), "");
    }
}
