package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.RuntimeCamelException;

/** Sorts one bus's messages into a lane for each device. Everything here runs on the session's thread. */
final class BusBridge implements Inbox.Work {
    private static final long WAIT_MILLIS = 10;

    /** So that a flood on one source does not starve the other, or the deliveries. */
    private static final int MOST_PER_TURN = 200;

    private final String bus;
    private final Directory directory;
    private final Mailroom mail;
    private final List<MessageConsumer> sources;
    private final Map<Target, Lane> lanes = new HashMap<>();

    BusBridge(String bus, Session session, Directory directory) throws JMSException {
        this.bus = bus;
        this.directory = directory;
        mail = new Mailroom(session);
        // Durable and shared, so that it outlasts this node and the next can take it over.
        sources = List.of(
                session.createSharedDurableConsumer(session.createTopic("signs.*." + bus + ".#"), "mq-bridge-" + bus),
                session.createConsumer(session.createQueue("bus." + bus)));
        try {
            directory.on(bus).forEach(this::lane);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public void turn() throws JMSException {
        for (MessageConsumer source : sources) {
            for (int taken = 0; taken < MOST_PER_TURN; taken++) {
                Message message = source.receive(taken == 0 ? WAIT_MILLIS : 1);
                if (message == null) {
                    break;
                }
                take(message);
            }
        }
        for (Lane lane : lanes.values()) {
            lane.advance();
        }
    }

    @Override
    public void close() {
        lanes.values().forEach(Lane::close);
        directory.handOver(bus);
    }

    private void take(Message message) throws JMSException {
        try {
            Letter letter = Letter.read(message, bus);
            lane(letter.target()).add(letter);
        } catch (IllegalArgumentException | RuntimeCamelException e) {
            mail.reject(message, Failure.of(e).message());
        }
    }

    private Lane lane(Target target) {
        return lanes.computeIfAbsent(target, absent -> new Lane(target, new DeviceLine(target, directory), mail));
    }
}
