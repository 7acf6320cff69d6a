package io.github.camelserial.server.bridge;

import jakarta.jms.BytesMessage;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.jms.ActiveMQJMSConstants;
import org.apache.activemq.artemis.core.protocol.core.impl.wireformat.SessionReceiveLargeMessage;
import org.apache.activemq.artemis.jms.client.ActiveMQBytesMessage;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.activemq.artemis.jms.client.ActiveMQDestination;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.jspecify.annotations.Nullable;

/** ActiveMQ Artemis, whose JMS consumers also get what MQTT senders publish. */
final class Artemis extends JmsProvider {

    static final Source ALL_TOPICS = session -> session.createConsumer(session.createTopic(Heading.ROOT + ".#"));

    private final ActiveMQConnectionFactory own;
    private final ActiveMQConnectionFactory users;

    Artemis(String url, Login login) {
        this(factory(url, login), factory(url, login), login);
    }

    private Artemis(ActiveMQConnectionFactory own, ActiveMQConnectionFactory users, Login login) {
        super(own, login, name -> null);
        this.own = own;
        this.users = users;
        // The client reads the whole of a text into memory, however long it is, but can stream bytes.
        own.getServerLocator().addIncomingInterceptor((packet, connection) -> {
            if (packet instanceof SessionReceiveLargeMessage large
                    && large.getLargeMessageSize() > MqttFrames.LONGEST) {
                large.getLargeMessage().toCore().setType(ActiveMQBytesMessage.TYPE);
            }
            return true;
        });
    }

    /** The broker keeps messages for a frozen consumer until it drops it. That must come before a standby takes later ones. */
    void dropSoonIfFrozen() {
        own.setConnectionTTL(3000);
        own.setClientFailureCheckPeriod(1000);
    }

    /** A broker without a journal counts anew after a restart. */
    static String id(@Nullable Object number, long timestamp) {
        return number + "@" + timestamp;
    }

    /** The same broker over MQTT: on that port, or else on the URL's, where Artemis by default takes every protocol. */
    MqttAccess mqtt(@Nullable Integer port, Login login) {
        Map<String, Object> first = own.getStaticConnectors()[0].getParams();
        boolean secure = Boolean.parseBoolean(String.valueOf(first.get("sslEnabled")));
        try {
            return new MqttAccess(addresses(port), secure ? first : null, login);
        } catch (IllegalArgumentException e) {
            // Artemis reads kinds of store that only it knows, so JMS may work all the same.
            return new MqttAccess(addresses(port), Map.of(), login);
        }
    }

    /** The URL's hosts, with that port or else their own. */
    List<InetSocketAddress> addresses(@Nullable Integer port) {
        return Stream.of(own.getStaticConnectors())
                .map(TransportConfiguration::getParams)
                .map(server -> InetSocketAddress.createUnresolved(
                        String.valueOf(server.get("host")),
                        port == null ? Integer.parseInt(String.valueOf(server.get("port"))) : port))
                .toList();
    }

    @Override
    ConnectionFactory factory() {
        return users;
    }

    /** The subscription is durable and shared, so that it outlasts this node and the next can take it over. */
    @Override
    List<Source> sources(Channel channel) {
        return List.of(
                super.sources(channel).get(0),
                session -> session.createSharedDurableConsumer(
                        session.createTopic(channel.filter().replace('/', '.').replace('+', '*')), channel.session()));
    }

    @Override
    long number(Message message) {
        return core(message).getMessageID();
    }

    @Override
    void close() {
        own.close();
        users.close();
    }

    /** Artemis gives a queue that it creates on demand the settings that follow its name. */
    @Override
    Destination deadLetters(Session session) {
        return ActiveMQDestination.createQueue(DeadLetters.NAME + "?ring-size=" + DeadLetters.MOST);
    }

    @Override
    Destination replyDestination(Session session, String name) {
        return ActiveMQDestination.fromPrefixedName(name);
    }

    @Override
    String id(Message message) {
        return id(number(message), core(message).getTimestamp());
    }

    @Override
    Heading heading(Message message, Channel channel) throws JMSException {
        // Artemis has dots for the slashes of an MQTT topic, and a backslash ahead of the topic's own dots.
        List<String> levels = Stream.of(core(message).getAddress().split("(?<!\\\\)\\.", -1))
                .map(level -> level.replace("\\.", "."))
                .toList();
        return List.of(Heading.ROOT, Heading.NOTICES).contains(levels.get(0))
                ? Heading.ofTopic(levels)
                : super.heading(message, channel);
    }

    /** Of one that may be larger than the heap, only the start is kept. */
    @Override
    byte @Nullable [] body(Message message) throws JMSException {
        if (!(message instanceof BytesMessage bytes) || bytes.getBodyLength() <= MqttFrames.LONGEST) {
            return super.body(message);
        }
        ByteBuffer start = ByteBuffer.allocate(Inbound.MOST_READ);
        message.setObjectProperty(ActiveMQJMSConstants.JMS_ACTIVEMQ_SAVE_STREAM, new OutputStream() {
            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] part, int from, int length) {
                start.put(part, from, Math.min(length, start.remaining()));
            }
        });
        return start.array();
    }

    /** Artemis keeps an MQTT message's properties under these names. */
    @Override
    @Nullable
    ReplyAddress replyTo(Message message) throws JMSException {
        ClientMessage core = core(message);
        return message.getJMSReplyTo() != null
                ? super.replyTo(message)
                : ReplyAddress.ofMqtt(
                        Objects.toString(core.getObjectProperty("mqtt.response.topic"), null),
                        core.getObjectProperty("mqtt.correlation.data") instanceof byte[] data ? data : null);
    }

    private static ClientMessage core(Message message) {
        return ((ActiveMQMessage) message).getCoreMessage();
    }

    private static ActiveMQConnectionFactory factory(String url, Login login) {
        try {
            return new ActiveMQConnectionFactory(url, login.user(), login.password());
        } catch (RuntimeException e) {
            // Its message would quote the URL, which may hold a store's password.
            throw new IllegalArgumentException("--broker is not an Artemis URL such as tcp://host:61616");
        }
    }
}
