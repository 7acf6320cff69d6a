package io.github.camelserial.bridge;

import io.github.camelserial.common.message.Check;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which broker to use: an outside one, or one of our own. */
final class BrokerOptions {

    private static final int MQTT_PORT = 1883;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description =
                    "An outside broker: mqtt://host:1883 or mqtts://host:8883 for MQTT 5, tcp://host:61616 for ActiveMQ Artemis.")
    private @Nullable String url;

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
     * The ways to a broker.
     *
     * @param artemis null for a broker that has only MQTT
     */
    record Access(Login login, MqttAccess mqtt, @Nullable Artemis artemis) {
        /** The broker's host and port. */
        String name() {
            return artemis == null
                    ? mqtt.servers().get(0).replaceFirst(".*://", "")
                    : artemis.addresses(null).get(0);
        }
    }

    boolean isEmbedded() {
        return url == null;
    }

    /** Checks the options. It connects to nothing. */
    Access access(CamelContext camel) throws IOException {
        Login login = Login.of(user);
        if (url == null) {
            int port = Check.range("--mqtt-port", embeddedMqttPort(), 1, 0xFFFF);
            Check.u16("--jms-port", jmsPort);
            InetAddress address = InetAddress.getByName(bind);
            if (user == null && !address.isLoopbackAddress()) {
                throw new IllegalArgumentException(
                        "--bind " + bind + " reaches beyond this machine, so it needs --user and " + Login.VARIABLE);
            }
            String host = (address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address).getHostAddress();
            return new Access(
                    login,
                    MqttAccess.of(List.of(MqttAccess.address(host, port)), null, login),
                    new Artemis(camel, EmbeddedBroker.URL, login));
        } else if (url.matches("mqtts?://.*")) {
            return new Access(login, MqttAccess.ofUrl(url, login), null);
        } else if (url.matches("\\(?tcp://.+")) {
            Artemis artemis = new Artemis(camel, url, login);
            return new Access(login, artemis.mqtt(mqttPort, login), artemis);
        }
        throw new IllegalArgumentException(
                "--broker must be an MQTT URL such as mqtt://host:1883, or an Artemis URL such as tcp://host:61616");
    }

    /** Opens the embedded broker's ports. MQTT drops what nobody has subscribed to, so this comes last. */
    void admitSenders(EmbeddedBroker embedded, Consumer<String> notes) throws IOException {
        embedded.listen("MQTT", bind, embeddedMqttPort());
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
