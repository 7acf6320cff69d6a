package io.github.camelserial.bridge;

import io.github.camelserial.common.message.Names;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.List;
import java.util.Set;

/** Makes dead letters of MQTT messages for buses that do not exist, which only a bridge with its own broker can know. */
final class Strays implements Inbox.Work {
    private final MessageConsumer all;
    private final Mailroom mail;
    private final Set<String> buses;

    Strays(Session session, Set<String> buses) throws JMSException {
        this.buses = buses;
        all = session.createConsumer(session.createTopic("signs.#"));
        mail = new Mailroom(session);
    }

    @Override
    public void turn() throws JMSException {
        Message message = all.receive(200);
        if (message != null) {
            List<String> path = Letter.path(message);
            String bus = path.size() > 2 ? path.get(2) : "";
            if (buses.contains(bus)) {
                message.acknowledge();
            } else {
                mail.reject(
                        message, String.valueOf(Names.unknown("bus", bus, buses).getMessage()));
            }
        }
    }
}
