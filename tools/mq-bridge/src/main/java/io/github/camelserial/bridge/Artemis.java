package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.CamelContext;
import org.apache.camel.component.jms.JmsComponent;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.connection.CachingConnectionFactory;
import org.springframework.jms.connection.DelegatingConnectionFactory;
import org.springframework.jms.connection.SingleConnectionFactory;

/** The JMS side of an ActiveMQ Artemis broker: one connection for all consumers, and one for all producers. */
final class Artemis implements AutoCloseable {

    private final ActiveMQConnectionFactory factory;
    private final SingleConnectionFactory consumers;
    private final CachingConnectionFactory producers;
    private final JmsComponent jms;
    private final AtomicLong connectionsLost = new AtomicLong();
    private volatile @Nullable Exception failure;
    private volatile boolean connected;

    Artemis(CamelContext camel, String url, Login login) {
        try {
            factory = new ActiveMQConnectionFactory(url, login.user(), login.password());
        } catch (RuntimeException e) {
            // Its message would quote the URL, which may hold a store's password.
            throw new IllegalArgumentException("--broker is not an Artemis URL such as tcp://host:61616");
        }
        consumers = new SingleConnectionFactory(factory);
        consumers.setReconnectOnException(true);
        consumers.setExceptionListener(lost -> {
            connectionsLost.incrementAndGet();
            failure = lost;
            connected = false;
        });
        producers = new CachingConnectionFactory(factory);
        producers.setSessionCacheSize(32);
        // There is a topic for each device.
        producers.setCacheProducers(false);
        producers.setCacheConsumers(false);
        jms = camel.getComponent("jms", JmsComponent.class);
        jms.setConnectionFactory(new WhileConnected(producers));
        jms.getConfiguration().setListenerConnectionFactory(new WhileConnected(consumers));
    }

    /** The subscription is durable and shared, so that it outlasts this node and the next can take it over. */
    Subscription subscribe(String bus) throws Exception {
        return subscription(
                bus,
                Map.of(
                        "queue", "jms:queue:bus." + bus,
                        "topics",
                                "jms:topic:signs.*." + bus
                                        + ".#?subscriptionDurable=true&subscriptionShared=true&subscriptionName=mq-bridge-"
                                        + bus));
    }

    /** Copies of the messages to all buses' topics. */
    Subscription subscribeToAll() throws Exception {
        return subscription("", Map.of("all", "jms:topic:signs.#"));
    }

    /** The same broker over MQTT: on that port, or else on the URL's, where Artemis by default takes every protocol. */
    MqttAccess mqtt(@Nullable Integer port, Login login) {
        List<String> addresses = addresses(port);
        Map<String, Object> first = factory.getStaticConnectors()[0].getParams();
        boolean secure = Boolean.parseBoolean(String.valueOf(first.get("sslEnabled")));
        try {
            return MqttAccess.of(addresses, secure ? first : null, login);
        } catch (IllegalArgumentException e) {
            // Artemis reads kinds of store that only it knows, so JMS may work all the same.
            return MqttAccess.of(addresses, Map.of(), login);
        }
    }

    /** The URL's hosts, with that port or else their own. */
    List<String> addresses(@Nullable Integer port) {
        return Stream.of(factory.getStaticConnectors())
                .map(TransportConfiguration::getParams)
                .map(server -> MqttAccess.address(
                        String.valueOf(server.get("host")),
                        port == null ? Integer.parseInt(String.valueOf(server.get("port"))) : port))
                .toList();
    }

    void upkeep() {
        if (!connected) {
            try {
                consumers.createConnection().close();
                connected = true;
            } catch (JMSException | RuntimeException e) {
                failure = e;
            }
        }
    }

    @Nullable
    String problem() {
        Exception cause = failure;
        return connected
                ? null
                : cause == null
                        ? Broker.CONNECTING
                        : Failure.of(cause.getCause() == null ? cause : cause.getCause())
                                .message();
    }

    @Nullable
    Exception failure() {
        return failure;
    }

    @Override
    public void close() {
        consumers.destroy();
        producers.destroy();
        factory.close();
    }

    private Subscription subscription(String bus, Map<String, String> uris) throws Exception {
        return new JmsSubscription(jms, new WhileConnected(consumers), bus, uris, connectionsLost::get);
    }

    /** Leaves connecting to {@link #upkeep}, or a silent broker would hold up the start of each route for half a minute. */
    private final class WhileConnected extends DelegatingConnectionFactory {
        WhileConnected(ConnectionFactory target) {
            setTargetConnectionFactory(target);
        }

        @Override
        public Connection createConnection() throws JMSException {
            String problem = problem();
            if (problem != null) {
                throw new JMSException(problem);
            }
            return super.createConnection();
        }
    }
}
