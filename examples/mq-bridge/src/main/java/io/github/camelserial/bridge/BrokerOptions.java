package io.github.camelserial.bridge;

import io.github.camelserial.common.message.Check;
import jakarta.jms.ConnectionFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which broker to use: an outside one, or one of our own. */
final class BrokerOptions {
    private static final String PASSWORD = "MQ_BRIDGE_PASSWORD";

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description =
                    "An outside ActiveMQ Artemis broker, such as tcp://host:61616 or tcp://host:61617?sslEnabled=true.")
    @Nullable
    String url;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description =
                    "Whom to log in as, or whom the embedded broker lets in. The password is in $$" + PASSWORD + ".")
    private @Nullable String user;

    @Option(
            names = "--mqtt-port",
            paramLabel = "N",
            description = "The embedded broker's MQTT port. Default: ${DEFAULT-VALUE}.")
    private int mqttPort = 1883;

    @Option(
            names = "--jms-port",
            paramLabel = "N",
            description = "The embedded broker's JMS port; 0 for none. Default: ${DEFAULT-VALUE}.")
    private int jmsPort = 61616;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description =
                    "Where the embedded broker listens. Beyond loopback it needs --user. Default: ${DEFAULT-VALUE}.")
    private String bind = "127.0.0.1";

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the embedded broker keeps waiting messages. By default they are in memory only.")
    private @Nullable Path data;

    private @Nullable EmbeddedBroker embedded;

    ConnectionFactory open(Consumer<Runnable> stops) throws Exception {
        String password = System.getenv(PASSWORD);
        if (user != null && (password == null || password.isEmpty())) {
            throw new IllegalArgumentException("--user needs a password in the environment variable " + PASSWORD);
        }
        if (url == null) {
            Check.range("--mqtt-port", mqttPort, 1, 0xFFFF);
            Check.u16("--jms-port", jmsPort);
            if (user == null && !InetAddress.getByName(bind).isLoopbackAddress()) {
                throw new IllegalArgumentException(
                        "--bind " + bind + " reaches beyond this machine, so it needs --user and " + PASSWORD);
            }
            embedded = new EmbeddedBroker(user, password, data);
            stops.accept(embedded::close);
        } else if (!url.matches("\\(?tcp://.+")) {
            throw new IllegalArgumentException("--broker must be an Artemis URL such as tcp://host:61616");
        }
        ActiveMQConnectionFactory connections =
                new ActiveMQConnectionFactory(url == null ? EmbeddedBroker.URL : url, user, password);
        // An older text must be gone from the broker before a newer one is.
        connections.setBlockOnAcknowledge(true);
        return connections;
    }

    /** Opens the embedded broker's ports. MQTT drops what nobody has subscribed to, so this comes last. */
    void admitSenders(Consumer<String> notes) throws Exception {
        EmbeddedBroker own = Objects.requireNonNull(embedded);
        own.listen("MQTT", bind, mqttPort);
        notes.accept("MQTT on " + bind + ":" + mqttPort);
        if (jmsPort != 0) {
            try {
                own.listen("CORE", bind, jmsPort);
                notes.accept("JMS on " + bind + ":" + jmsPort);
            } catch (IOException e) {
                notes.accept("Warning: no JMS, since " + e.getMessage() + ". Choose another port with --jms-port.");
            }
        }
    }
}
