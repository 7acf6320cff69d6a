package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import jakarta.jms.BytesMessage;
import jakarta.jms.DeliveryMode;
import jakarta.jms.Destination;
import jakarta.jms.InvalidDestinationException;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import jakarta.jms.Message;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Publishes over JMS. Several at a time go in one transaction, which costs the broker one flush of its disk. */
final class JmsPublisher implements Publisher {

    private static final int MOST_AT_A_TIME = 200;

    private final JmsConnection connection;

    /** By their sessions' mode. */
    private final Map<Integer, Sender> senders = new HashMap<>();

    private record Sender(Session session, MessageProducer producer) {}

    JmsPublisher(JmsConnection connection) {
        this.connection = connection;
    }

    @Override
    public int window() {
        return connection.problem() == null ? MOST_AT_A_TIME : 0;
    }

    /** A batch that fails is tried again one by one, which also serves a broker that has no transactions. */
    @Override
    public List<CompletableFuture<?>> publish(List<Publication> batch) {
        int mode = batch.size() > 1 ? Session.SESSION_TRANSACTED : Session.AUTO_ACKNOWLEDGE;
        CompletableFuture<?> result = CompletableFuture.completedFuture(null);
        try {
            Sender sender = sender(mode);
            for (Publication publication : batch) {
                send(sender, publication);
            }
            if (batch.size() > 1) {
                sender.session.commit();
            }
        } catch (JMSException | RuntimeException e) {
            senders.values().forEach(sender -> JmsConnection.discard(sender.session));
            senders.clear();
            boolean refused = batch.size() == 1
                    && (e instanceof InvalidDestinationException || e instanceof JMSSecurityException);
            // A sender that has gone with its temporary queue is no news.
            if (!refused || !batch.get(0).name().startsWith("temp-")) {
                result = CompletableFuture.failedFuture(
                        refused ? new Refusal(Failure.of(e).message()) : e);
            }
        }
        return Collections.nCopies(batch.size(), result);
    }

    @Override
    public void close() {}

    private Sender sender(int mode) throws JMSException {
        Sender sender = senders.get(mode);
        if (sender == null) {
            Session session = connection.session(mode);
            sender = new Sender(session, session.createProducer(null));
            senders.put(mode, sender);
        }
        return sender;
    }

    private void send(Sender sender, Publication publication) throws JMSException {
        Message message;
        long life = 0;
        if (publication.kind() == Publication.Kind.DEAD_LETTER) {
            BytesMessage bytes = sender.session.createBytesMessage();
            bytes.writeBytes(publication.body());
            message = bytes;
            life = DeadLetters.AGE.toMillis();
        } else {
            message = sender.session.createTextMessage(new String(publication.body(), StandardCharsets.UTF_8));
            message.setJMSCorrelationID(publication.correlation());
        }
        for (Map.Entry<String, String> property : publication.properties().entrySet()) {
            message.setStringProperty(property.getKey(), property.getValue());
        }
        Destination destination = connection.provider.destination(sender.session, publication);
        sender.producer.send(destination, message, DeliveryMode.PERSISTENT, Message.DEFAULT_PRIORITY, life);
    }
}
