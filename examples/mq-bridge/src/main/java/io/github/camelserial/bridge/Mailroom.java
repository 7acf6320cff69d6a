package io.github.camelserial.bridge;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Names;
import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the bridge sends to the broker. Used on the session's thread only. */
final class Mailroom {
    static final String DEAD_LETTERS = "dead-letters";

    private static final Logger LOG = LoggerFactory.getLogger(Mailroom.class);

    private final Session session;
    private final MessageProducer producer;

    Mailroom(Session session) throws JMSException {
        this.session = session;
        producer = session.createProducer(null);
    }

    void publish(Target source, String json) throws JMSException {
        producer.send(session.createTopic(source.events()), session.createTextMessage(json));
    }

    /** Answers the sender and acknowledges. An answer for which there is no reply destination becomes an event. */
    void settle(Letter letter, String outcome, @Nullable String answer) throws JMSException {
        boolean replied = reply(
                letter.source(),
                "{\"outcome\":\"" + outcome + "\"" + (answer == null ? "" : ",\"reply\":" + answer) + "}");
        if (!replied && answer != null) {
            publish(letter.target(), answer);
        }
        letter.source().acknowledge();
    }

    /** Moves a message to the dead letters, with the reason. */
    void reject(Message message, String reason) throws JMSException {
        String origin = String.join("/", Letter.path(message));
        LOG.warn("A message to {} went to {}: {}", Names.quote(origin), DEAD_LETTERS, Names.printable(reason));
        BytesMessage dead = session.createBytesMessage();
        dead.writeBytes(Letter.content(message));
        dead.setStringProperty("reason", reason);
        dead.setStringProperty("origin", origin);
        for (String name : List.of("device", "address", "command")) {
            dead.setStringProperty(name, Objects.toString(message.getObjectProperty(name), null));
        }
        producer.send(session.createQueue(DEAD_LETTERS), dead);
        reply(message, Json.write(Map.of("error", reason)));
        message.acknowledge();
    }

    private boolean reply(Message request, String json) throws JMSException {
        if (request.getJMSReplyTo() == null) {
            return false;
        }
        Message reply = session.createTextMessage(json);
        reply.setJMSCorrelationID(Objects.toString(request.getJMSCorrelationID(), request.getJMSMessageID()));
        try {
            producer.send(request.getJMSReplyTo(), reply);
        } catch (JMSException e) {
            // The sender has gone with its temporary queue, which must not hold the others up.
            LOG.debug("A reply found no destination: {}", e.getMessage());
        }
        return true;
    }
}
