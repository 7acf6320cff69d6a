package io.github.camelserial.server.bridge;

import jakarta.jms.BytesMessage;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Queue;
import jakarta.jms.Session;
import jakarta.jms.TemporaryQueue;
import jakarta.jms.TemporaryTopic;
import jakarta.jms.TextMessage;
import jakarta.jms.Topic;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JMS broker through the standard API alone: each bus has a queue, and topics have dots for slashes. */
class JmsProvider {

    private final ConnectionFactory factory;
    private final Login login;
    private final Function<String, @Nullable Destination> administered;

    /** A temporary queue cannot be made from its name with every provider, so the latest are kept as they came. */
    private final Map<String, Destination> replyDestinations = Collections.synchronizedMap(new RecentlyUsed<>(10_000));

    /** Where some of a bus's messages come from. */
    interface Source {
        MessageConsumer open(Session session) throws JMSException;
    }

    /** {@code administered} gives the queue or topic that stands for a name, or null to leave that to the session. */
    JmsProvider(ConnectionFactory factory, Login login, Function<String, @Nullable Destination> administered) {
        this.factory = factory;
        this.login = login;
        this.administered = administered;
    }

    /** For the user's own routes. */
    ConnectionFactory factory() {
        return factory;
    }

    final Connection connect() throws JMSException {
        return login.user() == null
                ? factory.createConnection()
                : factory.createConnection(login.user(), login.password());
    }

    List<Source> sources(Channel channel) {
        return List.of(session -> session.createConsumer(queue(session, channel.queue())));
    }

    /** A message's place among those of a bus's sources, if there are several. */
    long number(Message message) {
        return 0;
    }

    Inbound read(Message message, Channel channel) throws JMSException {
        return new Inbound(
                heading(message, channel),
                body(message),
                replyTo(message),
                id(message),
                Math.max(0, message.getJMSTimestamp()),
                message.getJMSExpiration());
    }

    final Destination destination(Session session, Publication publication) throws JMSException {
        if (publication.kind() == Publication.Kind.REPLY) {
            Destination known = replyDestinations.get(publication.name());
            return known == null ? replyDestination(session, publication.name()) : known;
        } else if (publication.kind() == Publication.Kind.DEAD_LETTER) {
            return deadLetters(session);
        }
        String name = publication.name().replace('/', '.');
        Destination named = administered.apply(name);
        return named == null ? session.createTopic(name) : named;
    }

    void close() {}

    Destination deadLetters(Session session) throws JMSException {
        return queue(session, DeadLetters.NAME);
    }

    /** That of a name which {@link #replyTo} has made in an earlier life of the process. */
    Destination replyDestination(Session session, String name) throws JMSException {
        String[] parts = name.split("://", 2);
        return parts[0].endsWith("queue") ? session.createQueue(parts[1]) : session.createTopic(parts[1]);
    }

    @Nullable
    String id(Message message) throws JMSException {
        return message.getJMSMessageID();
    }

    Heading heading(Message message, Channel channel) throws JMSException {
        Map<String, String> properties = new HashMap<>();
        for (String name : List.of("device", "address", "layer", "command", "id")) {
            properties.put(name, Objects.toString(message.getObjectProperty(name), ""));
        }
        return channel.heading().apply(name -> properties.getOrDefault(name, ""));
    }

    @Nullable
    ReplyAddress replyTo(Message message) throws JMSException {
        Destination destination = message.getJMSReplyTo();
        if (destination == null) {
            return null;
        }
        String name = (destination instanceof TemporaryQueue || destination instanceof TemporaryTopic ? "temp-" : "")
                + (destination instanceof Queue queue
                        ? "queue://" + queue.getQueueName()
                        : "topic://" + ((Topic) destination).getTopicName());
        ReplyAddress address =
                ReplyAddress.ofJms(name, Objects.toString(message.getJMSCorrelationID(), message.getJMSMessageID()));
        if (address != null) {
            replyDestinations.put(name, destination);
        }
        return address;
    }

    byte @Nullable [] body(Message message) throws JMSException {
        if (message instanceof BytesMessage bytes) {
            byte[] start = new byte[(int) Math.min(bytes.getBodyLength(), Inbound.MOST_READ)];
            bytes.reset();
            bytes.readBytes(start);
            return start;
        } else if (message instanceof TextMessage written) {
            String text = Objects.requireNonNullElse(written.getText(), "");
            return text.substring(0, Math.min(text.length(), Inbound.MOST_READ)).getBytes(StandardCharsets.UTF_8);
        }
        return null;
    }

    private Destination queue(Session session, String name) throws JMSException {
        Destination named = administered.apply(name);
        return named == null ? session.createQueue(name) : named;
    }
}
