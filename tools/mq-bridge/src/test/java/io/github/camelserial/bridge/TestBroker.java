package io.github.camelserial.bridge;

import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.common.testkit.SelfSigned;
import java.net.InetAddress;
import java.net.Socket;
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
import org.eclipse.paho.mqttv5.common.MqttException;
import org.junit.jupiter.api.Assumptions;

/** A broker of some kind on loopback, and the options by which a bridge finds it. */
final class TestBroker implements AutoCloseable {

    /** Names Mosquitto's program. Without it, the tests that need Mosquitto are skipped. */
    private static final String MOSQUITTO = System.getenv("MOSQUITTO");

    final Kind kind;
    final int mqttPort = DialInFarEnd.freePort();
    final int jmsPort;
    private final Path folder;
    private final Login login;
    private Path certificate;
    private AutoCloseable running = () -> {};

    enum Kind {
        EMBEDDED,
        ARTEMIS,
        /** Artemis as any MQTT 5 broker. */
        MQTT,
        MOSQUITTO;

        boolean hasJms() {
            return this == EMBEDDED || this == ARTEMIS;
        }
    }

    TestBroker(Kind kind, Path folder) throws Exception {
        this(kind, folder, new Login(null, null));
    }

    TestBroker(Kind kind, Path folder, Login login) throws Exception {
        Assumptions.assumeTrue(kind != Kind.MOSQUITTO || MOSQUITTO != null, "the variable MOSQUITTO is not set");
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

    /** It knows nothing of an earlier run. */
    TestBroker start() throws Exception {
        if (kind == Kind.MOSQUITTO) {
            startMosquitto();
        } else if (kind != Kind.EMBEDDED) {
            startArtemis("CORE,MQTT");
        }
        return this;
    }

    TestBroker startArtemis(String protocols) throws Exception {
        EmbeddedBroker artemis = new EmbeddedBroker(login, null);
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
    List<String> arguments(String... more) {
        Stream<String> own = kind == Kind.EMBEDDED
                ? Stream.of("--mqtt-port=" + mqttPort, "--jms-port=" + jmsPort)
                : Stream.of("--broker=" + (kind == Kind.ARTEMIS ? "tcp" : "mqtt") + "://127.0.0.1:" + mqttPort);
        return Stream.concat(own, Stream.of(more)).toList();
    }

    /** A bridge in this process that is ready, and stores in the test's folder. */
    RunningBridge bridge(String... options) {
        List<String> arguments = new ArrayList<>(arguments(options));
        arguments.add("--data=" + folder.resolve("data"));
        return RunningBridge.here(arguments).awaitLog("Ready.");
    }

    MqttUser mqtt() throws MqttException {
        return new MqttUser(MqttAccess.of(List.of("127.0.0.1:" + mqttPort), null, login));
    }

    JmsUser jms() {
        return new JmsUser("tcp://127.0.0.1:" + jmsPort);
    }

    @Override
    public void close() throws Exception {
        running.close();
        running = () -> {};
    }

    private void startMosquitto() throws Exception {
        List<String> settings = new ArrayList<>(List.of(
                // Started by root it would change to a user that need not exist, and could not read the test's folder.
                "user " + System.getProperty("user.name"),
                "listener " + mqttPort + " 127.0.0.1",
                "max_queued_messages 100000",
                "allow_anonymous " + (login.user() == null)));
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
        Process process = new ProcessBuilder(
                        MOSQUITTO,
                        "-c",
                        Files.write(folder.resolve("mosquitto.conf"), settings).toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("mosquitto.log").toFile())
                .start();
        running = () -> process.destroyForcibly().onExit().join();
        await().ignoreExceptions().untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), mqttPort).close());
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
