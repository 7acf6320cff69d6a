package io.github.camelserial.server.bridge;

import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.common.testkit.SelfSigned;
import io.github.camelserial.server.RunningServer;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.qpid.jms.JmsConnectionFactory;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.junit.jupiter.api.Assumptions;

/** A broker of some kind on loopback, and the options by which a bridge finds it. */
final class TestBroker implements AutoCloseable {

    final Kind kind;
    final int mqttPort = DialInFarEnd.freePort();
    final int jmsPort;
    private final Path folder;
    private final Login login;
    private Path certificate;
    private AutoCloseable running = () -> {};

    private final List<String> settings = new ArrayList<>();
    private boolean journal;
    private int bridgePort;

    enum Kind {
        EMBEDDED,
        ARTEMIS,
        /** Artemis as any MQTT 5 broker. */
        MQTT,
        MOSQUITTO,
        RABBITMQ,
        /** Mosquitto behind a {@link #relay} that refuses MQTT 5. */
        MQTT_3,
        /** ActiveMQ Classic, through JNDI and its own client. */
        CLASSIC,
        /** ActiveMQ Classic, through JNDI and Qpid JMS. */
        AMQP;

        boolean hasJms() {
            return this == EMBEDDED || this == ARTEMIS || usesJndi();
        }

        boolean usesJndi() {
            return this == CLASSIC || this == AMQP;
        }

        /** Whether a message has the same id in each delivery, also through a restart of the broker. */
        boolean keepsIds() {
            return hasJms() || this == MOSQUITTO || this == MQTT_3;
        }
    }

    /** Sends to a sign on bus1, or with address 0 to all, and returns once the broker has the message. */
    interface Sender extends AutoCloseable {
        /** With {@code replyTo}, the message also has a long correlation. */
        void send(int address, int layer, boolean command, String body, String replyTo) throws Exception;
    }

    TestBroker(Kind kind, Path folder) throws Exception {
        this(kind, folder, new Login(null, null));
    }

    TestBroker(Kind kind, Path folder, Login login) throws Exception {
        Assumptions.assumeTrue(
                (kind != Kind.MOSQUITTO && kind != Kind.MQTT_3) || BrokerPrograms.MOSQUITTO != null,
                "the variable MOSQUITTO is not set");
        Assumptions.assumeTrue(
                kind != Kind.RABBITMQ || BrokerPrograms.RABBITMQ != null, "the variable RABBITMQ is not set");
        bridgePort = mqttPort;
        this.kind = kind;
        this.folder = folder;
        this.login = login;
        jmsPort = kind == Kind.EMBEDDED ? DialInFarEnd.freePort() : mqttPort;
    }

    /** Has it speak TLS with the keys of {@link SelfSigned}, and ask its clients for the same certificate. */
    TestBroker withTls(Path keys) {
        certificate = keys;
        return this;
    }

    /** Has Artemis keep its messages through a restart, as the others always do. */
    TestBroker withJournal() {
        journal = true;
        return this;
    }

    /** Adds lines to Mosquitto's settings. */
    TestBroker with(String... lines) {
        settings.addAll(List.of(lines));
        return this;
    }

    /** Has a bridge that is started from now on connect through a relay. */
    Relay relay() throws IOException {
        Relay relay = new Relay(mqttPort, kind != Kind.MQTT_3);
        bridgePort = relay.port();
        return relay;
    }

    TestBroker start() throws Exception {
        switch (kind) {
            case ARTEMIS, MQTT -> startArtemis("CORE,MQTT");
            case MOSQUITTO, MQTT_3 -> startMosquitto();
            case RABBITMQ -> running = BrokerPrograms.rabbitMq(folder, mqttPort);
            case CLASSIC -> running = BrokerPrograms.activeMqClassic(folder, mqttPort, "tcp");
            case AMQP -> running = BrokerPrograms.activeMqClassic(folder, mqttPort, "amqp");
            default -> running = () -> {};
        }
        return this;
    }

    TestBroker startArtemis(String protocols) throws Exception {
        EmbeddedBroker artemis = new EmbeddedBroker(login, journal ? folder.resolve("artemis") : null);
        running = artemis;
        artemis.listen(
                protocols
                        + (certificate == null
                                ? ""
                                : ";sslEnabled=true;needClientAuth=true;"
                                        + stores(certificate).replace('&', ';')),
                "127.0.0.1",
                mqttPort);
        return this;
    }

    static String stores(Path keys) {
        return Stream.of("keyStore", "trustStore")
                .map(store -> store + "Path=" + keys + "&" + store + "Password=" + SelfSigned.PASSWORD)
                .collect(Collectors.joining("&"));
    }

    /** The bridge's arguments: those for this broker, and then these. */
    List<String> arguments(String... more) throws IOException {
        Stream<String> own = kind == Kind.EMBEDDED
                ? Stream.of("--mqtt-port=" + mqttPort, "--jms-port=" + jmsPort)
                : kind.usesJndi()
                        ? Stream.of("--jndi=" + jndiFile(), "--jars=" + providerJars())
                        : Stream.of(
                                "--broker=" + (kind == Kind.ARTEMIS ? "tcp" : "mqtt") + "://127.0.0.1:" + bridgePort);
        return Stream.concat(own, Stream.of(more)).toList();
    }

    /** The manual's lines for this provider. */
    private Path jndiFile() throws IOException {
        String lines = Docs.codeBlocks("docs/mq-bridge.md", "properties").get(kind == Kind.CLASSIC ? 0 : 1);
        return Files.writeString(
                folder.resolve("jndi.properties"), lines.replaceAll("broker:\\d+", "127.0.0.1:" + bridgePort));
    }

    private Path providerJars() throws IOException {
        Path jars = Files.createDirectories(folder.resolve("jars"));
        String names = kind == Kind.CLASSIC ? "(activemq-client|hawtbuf)-\\d.*" : "(qpid-jms-client|proton-j)-\\d.*";
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path jar = Path.of(entry);
            if (jar.getFileName().toString().matches(names) && !Files.exists(jars.resolve(jar.getFileName()))) {
                Files.copy(jar, jars.resolve(jar.getFileName()));
            }
        }
        return jars;
    }

    /** A bridge in this process that is ready, and stores in the test's folder. */
    RunningServer bridge(String... options) throws IOException {
        List<String> arguments = new ArrayList<>(arguments(options));
        arguments.add("--data=" + folder.resolve("data"));
        return RunningServer.here(arguments).awaitLog("Ready.");
    }

    MqttUser mqtt() throws MqttException {
        return new MqttUser("tcp://127.0.0.1:" + mqttPort, login, null);
    }

    JmsUser jms() {
        return new JmsUser(
                switch (kind) {
                    case CLASSIC -> new org.apache.activemq.ActiveMQConnectionFactory("tcp://127.0.0.1:" + jmsPort);
                    case AMQP -> new JmsConnectionFactory("amqp://127.0.0.1:" + jmsPort);
                    default -> new ActiveMQConnectionFactory("tcp://127.0.0.1:" + jmsPort);
                });
    }

    /** Where the broker has both, it takes turns between MQTT and JMS. */
    Sender sender() throws IOException {
        PlainMqttSender mqtt = kind.usesJndi() ? null : new PlainMqttSender(mqttPort, kind != Kind.MQTT_3);
        JmsUser jms = kind.hasJms() ? jms() : null;
        return new Sender() {
            private int count;

            @Override
            public void send(int address, int layer, boolean command, String body, String replyTo) throws Exception {
                String to = address == 0 ? "all" : String.valueOf(address);
                if (jms == null || (mqtt != null && count++ % 2 == 0)) {
                    String topic = "signs/gcu/bus1/" + to + (layer == 0 ? "" : "/layer/" + layer)
                            + (command ? "/command" : "");
                    mqtt.publish(topic, body.getBytes(StandardCharsets.UTF_8), replyTo);
                    return;
                }
                jms.send(to, body, producer -> {
                    producer.setProperty("layer", layer).setProperty("command", command);
                    return replyTo == null
                            ? producer
                            : producer.setJMSReplyTo(jms.context.createQueue(replyTo))
                                    .setJMSCorrelationID("c".repeat(8000));
                });
            }

            @Override
            public void close() {
                Stream.of(mqtt, jms).forEach(JmsConnection::discard);
            }
        };
    }

    @Override
    public void close() throws Exception {
        running.close();
        running = () -> {};
    }

    private void startMosquitto() throws Exception {
        List<String> settings = new ArrayList<>(this.settings);
        settings.add("allow_anonymous " + (login.user() == null));
        if (login.user() != null) {
            settings.add("password_file " + Files.writeString(folder.resolve("passwords"), passwordLine()));
        }
        if (certificate != null) {
            Path pem = pem(certificate);
            settings.addAll(List.of(
                    "cafile " + pem,
                    "certfile " + pem,
                    "keyfile " + pem.resolveSibling("key.pem"),
                    "require_certificate true"));
        }
        running = BrokerPrograms.mosquitto(folder, mqttPort, settings);
    }

    /** Mosquitto's salted SHA-512. */
    private String passwordLine() throws Exception {
        byte[] salt = new byte[12];
        MessageDigest digest = MessageDigest.getInstance("SHA-512");
        digest.update(login.password().getBytes(StandardCharsets.UTF_8));
        Base64.Encoder base64 = Base64.getEncoder();
        return login.user() + ":$6$" + base64.encodeToString(salt) + "$" + base64.encodeToString(digest.digest(salt))
                + "\n";
    }

    /** Writes certificate.pem and key.pem beside the keys, and returns the first. */
    static Path pem(Path keys) throws Exception {
        KeyStore store = KeyStore.getInstance(keys.toFile(), SelfSigned.PASSWORD.toCharArray());
        Files.writeString(
                keys.resolveSibling("key.pem"),
                pem(
                        "PRIVATE KEY",
                        store.getKey("mykey", SelfSigned.PASSWORD.toCharArray()).getEncoded()));
        return Files.writeString(
                keys.resolveSibling("certificate.pem"),
                pem("CERTIFICATE", store.getCertificate("mykey").getEncoded()));
    }

    private static String pem(String kind, byte[] content) {
        return "-----BEGIN " + kind + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content) + "\n-----END " + kind
                + "-----\n";
    }
}
