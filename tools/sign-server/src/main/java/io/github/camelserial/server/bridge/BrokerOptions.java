package io.github.camelserial.server.bridge;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which broker to use: an outside one, or one of our own. */
@Internal
public final class BrokerOptions {

    private static final int MQTT_PORT = 1883;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description =
                    "An outside broker: mqtt://host:1883 or mqtts://host:8883 for MQTT, tcp://host:61616 for ActiveMQ Artemis.")
    private @Nullable String url;

    @Option(
            names = "--jndi",
            paramLabel = "FILE",
            description = "Any JMS broker, in place of --broker: JNDI properties that name its connection factory.")
    private @Nullable Path jndi;

    @Option(names = "--jars", paramLabel = "DIR", description = "The folder with the jars of that broker's JMS client.")
    private @Nullable Path jars;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "Whom to log in as, or whom the embedded broker lets in. The password is in $$"
                    + Login.VARIABLE + ".")
    private @Nullable String user;

    @Option(
            names = "--mqtt-port",
            paramLabel = "N",
            description = "The embedded broker's MQTT port, by default " + MQTT_PORT
                    + ". An outside Artemis's, by default that of its URL.")
    private @Nullable Integer mqttPort;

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

    /**
     * The ways to a broker, of which it has at least one.
     *
     * @param name an outside broker's host and port, or its JNDI file; null for the embedded one
     */
    record Access(
            @Nullable String name,
            Login login,
            @Nullable MqttAccess mqtt,
            @Nullable JmsProvider jms) {
        boolean embedded() {
            return name == null;
        }
    }

    /** The flags of which any gives a server a broker. */
    public static final List<String> FLAGS =
            List.of("--broker", "--jndi", "--jars", "--user", "--mqtt-port", "--jms-port", "--bind");

    public boolean isEmbedded() {
        return url == null && jndi == null;
    }

    /** Checks the options. It connects to nothing. */
    Access access() throws IOException {
        Login login = Login.of(user, isEmbedded());
        if (jndi == null && jars != null) {
            throw new IllegalArgumentException("--jars needs --jndi");
        } else if (jndi != null && url != null) {
            throw new IllegalArgumentException("--jndi and --broker each name a broker: give one of them");
        } else if (jndi != null) {
            return new Access("jndi-" + jndi.getFileName(), login, null, JndiFile.load(jndi, jars, login));
        } else if (url == null) {
            return embedded(login);
        } else if (url.matches("mqtts?://.*")) {
            MqttAccess mqtt = MqttAccess.ofUrl(url, login);
            return new Access(MqttAccess.address(mqtt.servers().get(0)), login, mqtt, null);
        } else if (url.matches("\\(?tcp://.+")) {
            Artemis artemis = new Artemis(url, login);
            return new Access(
                    MqttAccess.address(artemis.addresses(null).get(0)), login, artemis.mqtt(mqttPort, login), artemis);
        }
        throw new IllegalArgumentException("--broker must be an MQTT URL such as mqtt://host:1883, or an Artemis URL"
                + " such as tcp://host:61616; --jndi names any other JMS broker");
    }

    private Access embedded(Login login) throws IOException {
        int port = Check.range("--mqtt-port", embeddedMqttPort(), 1, 0xFFFF);
        Check.u16("--jms-port", jmsPort);
        InetAddress address = InetAddress.getByName(bind);
        if (user == null && !address.isLoopbackAddress()) {
            throw new IllegalArgumentException(
                    "--bind " + bind + " reaches beyond this machine, so it needs --user and " + Login.VARIABLE);
        }
        InetAddress host = address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address;
        MqttAccess mqtt =
                new MqttAccess(List.of(InetSocketAddress.createUnresolved(host.getHostAddress(), port)), null, login);
        return new Access(null, login, mqtt, new Artemis(EmbeddedBroker.URL, login));
    }

    /** Opens the embedded broker's ports. MQTT drops what nobody has subscribed to, so this comes last. */
    void admitSenders(EmbeddedBroker embedded, Consumer<String> notes) throws IOException {
        embedded.listenForMqtt(bind, embeddedMqttPort());
        notes.accept("MQTT on " + bind + ":" + embeddedMqttPort());
        if (jmsPort != 0) {
            try {
                embedded.listen("CORE", bind, jmsPort);
                notes.accept("JMS on " + bind + ":" + jmsPort);
            } catch (IOException e) {
                notes.accept("Warning: no JMS, since " + e.getMessage() + ". Choose another port with --jms-port.");
            }
        }
    }

    private int embeddedMqttPort() {
        return Objects.requireNonNullElse(mqttPort, MQTT_PORT);
    }
}
