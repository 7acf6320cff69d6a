package io.github.camelserial.server.bridge;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import jakarta.jms.JMSSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The broker as a node sees it: which protocol carries what. MQTT alone has retained messages and a last will, so Artemis
 * is spoken to over both. Senders choose where their answers go, and can have the broker hang up on those, so answers
 * have connections apart from events.
 */
final class Broker implements AutoCloseable {

    static final String CONNECTING = "it is connecting to the broker";

    /** Two, since one would get too small a share of the processor beside the threads of hundreds of busy buses. */
    private static final int LOOPS = 2;

    final RetainedTopics retained = new RetainedTopics();

    private final BrokerOptions.Access access;
    private final Publication farewell;
    private final EventLoopGroup loops = new NioEventLoopGroup(LOOPS, new DefaultThreadFactory("bridge-mqtt", true));

    /** The first has the last will, and tells whether the broker is there. */
    private final List<MqttPublisher> mqttPublishers = new ArrayList<>();

    /** The first serves the subscribers, and tells whether the broker is there. */
    private final List<JmsConnection> jmsConnections = new ArrayList<>();

    private final @Nullable Outboxes overMqtt;
    private final @Nullable Outboxes overJms;

    private record Outboxes(Outbox events, Outbox answers) {}

    /** {@code farewell} is retained once this node has gone, in whichever way. */
    Broker(BrokerOptions.Access access, Publication farewell, MeterRegistry meters, Consumer<String> notes) {
        this.access = access;
        this.farewell = farewell;
        Counter lost = meters.counter("bridge.unpublished");
        JmsProvider jms = access.jms();
        MqttAccess mqtt = access.mqtt();
        if (mqtt == null) {
            overMqtt = null;
        } else {
            // An Artemis that has MQTT turned off logs each attempt.
            Duration longestPause = Duration.ofSeconds(jms == null ? 2 : 30);
            MqttPublisher events = new MqttPublisher(mqtt, loops.next(), farewell, longestPause, retained::repeatAll);
            MqttPublisher answers = new MqttPublisher(mqtt, loops.next(), null, longestPause, () -> {});
            mqttPublishers.addAll(List.of(events, answers));
            mqtt.warnTo(notes);
            overMqtt = new Outboxes(new Outbox("mqtt-events", events, lost), new Outbox("mqtt-answers", answers, lost));
        }
        if (jms == null) {
            overJms = null;
        } else {
            JmsConnection events = new JmsConnection(jms, retained::repeatAll);
            JmsConnection answers = new JmsConnection(jms, () -> {});
            jmsConnections.addAll(List.of(new JmsConnection(jms, () -> {}), events, answers));
            overJms = new Outboxes(
                    new Outbox("jms-events", new JmsPublisher(events), lost),
                    new Outbox("jms-answers", new JmsPublisher(answers), lost));
        }
    }

    boolean speaksJms() {
        return overJms != null;
    }

    /** Whether the times of messages are by this machine's clock. */
    boolean sharesClock() {
        return access.embedded() || !speaksJms();
    }

    Subscription subscribe(Channel channel, boolean servedBefore, Subscription.Receiver receiver) {
        JmsProvider jms = access.jms();
        return jms == null
                ? new MqttSubscriber(
                        Objects.requireNonNull(access.mqtt()), loops.next(), channel, servedBefore, receiver)
                : new JmsSubscriber(jmsConnections.get(0), channel, jms.sources(channel), receiver);
    }

    /** Copies of the messages to all buses' topics, on Artemis. */
    Subscription subscribeToAll(Subscription.Receiver receiver) {
        return new JmsSubscriber(jmsConnections.get(0), Channel.ofBus(""), List.of(Artemis.ALL_TOPICS), receiver);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void event(String topic, String json) {
        preferringJms().events.add(Publication.json(Publication.Kind.TOPIC, topic, json, null));
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void error(String topic, String json) {
        preferringMqtt().answers.add(Publication.json(Publication.Kind.TOPIC, topic, json, null));
    }

    /** A stored reply address may be of a broker that the bridge no longer has. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void reply(ReplyAddress to, String json) {
        Outboxes outboxes = to.jms() ? overJms : overMqtt;
        if (outboxes != null) {
            outboxes.answers.add(Publication.json(Publication.Kind.REPLY, to.name(), json, to.correlation()));
        }
    }

    CompletableFuture<?> deadLetter(Publication letter) {
        return preferringJms().answers.add(letter);
    }

    /** Publishes the retained topics that are due, as far as the broker keeps up. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void publishRetained() {
        Outbox outbox = preferringMqtt().events;
        Publication due;
        while (outbox.isFlowing() && (due = retained.takeDue()) != null) {
            outbox.add(due);
        }
    }

    /** Connects, and stays connected. It does not wait. */
    void connectMqtt() {
        mqttPublishers.forEach(MqttPublisher::open);
    }

    /** Makes the connections that are missing. It may wait. */
    void connectJms() {
        jmsConnections.forEach(JmsConnection::connect);
    }

    /** Why the broker cannot be reached, or null. */
    @Nullable
    String problem() {
        return speaksJms() ? jmsConnections.get(0).problem() : mqttProblem();
    }

    /** Like {@link #problem}, for MQTT alone, if the broker should speak it. */
    @Nullable
    String mqttProblem() {
        return mqttPublishers.isEmpty() ? null : mqttPublishers.get(0).problem();
    }

    /** Whether MQTT is all that works where Artemis is expected. */
    boolean lacksJms() {
        return speaksJms() && problem() != null && overMqtt != null && mqttProblem() == null;
    }

    /** Throws an {@link IllegalArgumentException} if the broker has turned the bridge away, which waiting will not mend. */
    void checkAdmitted() {
        Throwable jms = speaksJms() ? jmsConnections.get(0).failure() : null;
        Throwable mqtt = overMqtt == null ? null : mqttPublishers.get(0).failure();
        Throwable handshake = Tls.refusal(overMqtt == null ? jms : mqtt);
        for (Throwable cause = jms; cause != null; cause = cause.getCause()) {
            if (cause instanceof NoClassDefFoundError) {
                throw new IllegalArgumentException("the JMS client needs the class " + cause.getMessage()
                        + ": put its jar into the folder of --jars");
            }
        }
        if (jms instanceof JMSSecurityException) {
            throw access.login().refused("not authorized");
        } else if (handshake != null && (!speaksJms() || jms != null)) {
            throw new IllegalArgumentException("TLS to the broker fails: " + handshake.getMessage()
                    + (overMqtt == null
                            ? ""
                            : ". The URL's options trustStorePath and keyStorePath name the certificates"));
        } else if (!speaksJms() && mqtt instanceof MqttConnection.LoginRefused refusal) {
            throw access.login().refused(String.valueOf(refusal.getMessage()));
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void close() {
        preferringMqtt().events.add(farewell);
        Stream.of(overJms, overMqtt).filter(Objects::nonNull).forEach(outboxes -> {
            outboxes.answers.close();
            outboxes.events.close();
        });
        jmsConnections.forEach(JmsConnection::close);
        Stream.ofNullable(access.jms()).forEach(JmsProvider::close);
        loops.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
    }

    private Outboxes preferringJms() {
        return Objects.requireNonNull(overJms == null ? overMqtt : overJms);
    }

    private Outboxes preferringMqtt() {
        return overMqtt != null && mqttProblem() == null ? overMqtt : preferringJms();
    }
}
