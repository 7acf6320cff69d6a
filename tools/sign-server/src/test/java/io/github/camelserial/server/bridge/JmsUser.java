package io.github.camelserial.server.bridge;

import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSProducer;
import jakarta.jms.TemporaryQueue;
import jakarta.jms.TextMessage;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

/** A JMS client of bus1. */
final class JmsUser implements AutoCloseable {

    static final long PATIENCE = 30_000;

    final JMSContext context;
    private final ConnectionFactory connections;

    JmsUser(ConnectionFactory connections) {
        this.connections = connections;
        context = connections.createContext();
    }

    void send(Object address, String body, UnaryOperator<JMSProducer> change) {
        change.apply(context.createProducer().setProperty("device", "gcu").setProperty("address", address))
                .send(context.createQueue("bus.bus1"), body);
    }

    /** Sends with a reply destination of its own, and returns what reads the answer. */
    JMSConsumer ask(Object address, String body, UnaryOperator<JMSProducer> change) {
        TemporaryQueue replies = context.createTemporaryQueue();
        send(address, body, producer -> change.apply(producer.setJMSReplyTo(replies)));
        return context.createConsumer(replies);
    }

    /** The next message's text. */
    static String text(JMSConsumer consumer) {
        try {
            return ((TextMessage) Objects.requireNonNull(consumer.receive(PATIENCE), "no message has come")).getText();
        } catch (JMSException e) {
            throw new AssertionError(e);
        }
    }

    jakarta.jms.Message deadLetter() {
        try (JMSConsumer dead = context.createConsumer(context.createQueue("dead-letters"))) {
            return dead.receive(PATIENCE);
        }
    }

    @Override
    public void close() {
        context.close();
        if (connections instanceof ActiveMQConnectionFactory artemis) {
            artemis.close();
        }
    }
}
