package io.github.camelserial.server.bridge;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Set;
import java.util.UUID;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.MessageReference;
import org.apache.activemq.artemis.core.server.RoutingContext;
import org.apache.activemq.artemis.core.server.ServerConsumer;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerPlugin;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager;
import org.jspecify.annotations.Nullable;

/** An ActiveMQ Artemis broker in this process. */
final class EmbeddedBroker implements AutoCloseable {
    static final String URL = "vm://0";

    final EmbeddedLimits limits;

    private final ActiveMQServer server;

    /** Starts it with no port open. Without a user it lets everyone in. */
    EmbeddedBroker(Login login, @Nullable Path data) throws Exception {
        Configuration configuration = new ConfigurationImpl()
                .setSecurityEnabled(login.user() != null)
                .setJMXManagementEnabled(false)
                .setPersistenceEnabled(data != null)
                .setJournalType(JournalType.NIO)
                .setMaxDiskUsage(-1)
                .setClusterPassword(UUID.randomUUID().toString())
                .addAcceptorConfiguration("own", URL)
                // A message waits for its device however many restarts that takes.
                .addAddressSetting(
                        "#",
                        new AddressSettings()
                                .setMaxDeliveryAttempts(-1)
                                // Each retained topic is a queue, which by default starts with a buffer of 32 KB.
                                .setInitialQueueBufferSize(16)
                                .setAddressFullMessagePolicy(
                                        data == null ? AddressFullMessagePolicy.FAIL : AddressFullMessagePolicy.PAGE))
                .addAddressSetting(
                        DeadLetters.NAME,
                        new AddressSettings()
                                .setDefaultRingSize(DeadLetters.MOST)
                                .setMaxSizeBytes(DeadLetters.mostBytes())
                                .setPageSizeBytes((int) DeadLetters.mostBytes() / 4)
                                .setAddressFullMessagePolicy(AddressFullMessagePolicy.DROP));
        // An MQTT subscriber that came first would make it a topic, which takes no dead letters.
        configuration.addQueueConfiguration(
                QueueConfiguration.of(DeadLetters.NAME).setRoutingType(RoutingType.ANYCAST));
        if (data != null) {
            configuration.setBrokerInstance(data.toFile());
        }
        server = ActiveMQServers.newActiveMQServer(
                configuration,
                ManagementFactory.getPlatformMBeanServer(),
                new OneUser(login.user(), login.password()),
                data != null);
        server.registerBrokerPlugin(new WithoutRetainMark());
        limits = new EmbeddedLimits(server, data != null);
        server.registerBrokerPlugin(limits);
        server.start();
    }

    void listenForMqtt(String address, int port) throws IOException {
        server.registerBrokerPlugin(new MqttInOrder(server));
        listen("MQTT", address, port);
    }

    /** {@code protocols} may be followed by further options of an acceptor. */
    void listen(String protocols, String address, int port) throws IOException {
        try {
            server.getRemotingService()
                    .createAcceptor(
                            "port" + port, "tcp://" + MqttAccess.address(address, port) + "?protocols=" + protocols)
                    .start();
        } catch (Exception e) {
            throw new IOException("port " + port + " on " + address + " cannot be opened (" + e.getMessage() + ")", e);
        }
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            throw new IllegalStateException("the broker did not stop cleanly", e);
        }
    }

    /**
     * Artemis 2.57 fails to pass a message that has this mark to MQTT 5 subscribers with a wildcard. The message is retained
     * without it too.
     */
    private static final class WithoutRetainMark implements ActiveMQServerPlugin {
        @Override
        public void beforeMessageRoute(
                org.apache.activemq.artemis.api.core.Message message,
                RoutingContext context,
                boolean direct,
                boolean rejectDuplicates) {
            message.removeProperty("mqtt.message.retain");
        }
    }

    /**
     * Artemis 2.57 sends an MQTT message once the journal has what the delivering thread has written. That thread changes,
     * so one message can pass another. With this, all deliveries to a client wait in its session's one line.
     */
    private record MqttInOrder(ActiveMQServer server) implements ActiveMQServerPlugin {
        @Override
        public void beforeDeliver(ServerConsumer consumer, MessageReference reference) {
            ServerSession session = isMqtt(consumer) ? server.getSessionByID(consumer.getSessionID()) : null;
            if (session != null) {
                server.getStorageManager().setContext(session.getSessionContext());
            }
        }

        @Override
        public void afterDeliver(ServerConsumer consumer, MessageReference reference) {
            if (isMqtt(consumer)) {
                server.getStorageManager().clearContext();
            }
        }

        private static boolean isMqtt(ServerConsumer consumer) {
            return consumer.getConnectionProtocolName().startsWith("MQTT");
        }
    }

    private record OneUser(@Nullable String user, @Nullable String password) implements ActiveMQSecurityManager {
        @Override
        public boolean validateUser(@Nullable String name, @Nullable String secret) {
            return name != null
                    && secret != null
                    && password != null
                    && name.equals(user)
                    && MessageDigest.isEqual(
                            secret.getBytes(StandardCharsets.UTF_8), password.getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public boolean validateUserAndRole(
                @Nullable String name, @Nullable String secret, Set<Role> roles, CheckType check) {
            return check != CheckType.MANAGE && validateUser(name, secret);
        }
    }
}
