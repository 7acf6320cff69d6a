package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.testkit.SelfSigned;
import io.github.camelserial.server.RunningServer;
import io.github.camelserial.server.ServerProcess;
import jakarta.jms.JMSConsumer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Logins, TLS, and brokers that are late or lack MQTT. */
class OutsideBrokerIT {

    @TempDir
    static Path keysFolder;

    private static Path keys;
    private static SSLContext tls;

    @TempDir
    Path folder;

    @BeforeAll
    static void makeKeys() throws Exception {
        tls = SelfSigned.context(keysFolder);
        keys = keysFolder.resolve("keys.p12");
    }

    @ParameterizedTest
    @EnumSource(names = {"ARTEMIS", "MQTT", "MOSQUITTO"})
    void aWrongPasswordEndsTheBridgeWithTheReason(TestBroker.Kind kind) throws Exception {
        try (TestBroker broker = new TestBroker(kind, folder, new Login("bridge", "other")).start();
                ServerProcess bridge =
                        new ServerProcess(folder, broker.arguments("--bus=bus1=sim:", "--user=bridge"))) {
            assertThat(bridge.process.waitFor()).as(bridge.log()).isEqualTo(2);
            assertThat(bridge.log())
                    .contains("the broker refuses the login of bridge")
                    .doesNotContain("Ready.", ServerProcess.PASSWORD, "\tat ");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EMBEDDED", "MOSQUITTO"})
    void theRightPasswordLetsItIn(TestBroker.Kind kind) throws Exception {
        try (TestBroker broker = new TestBroker(kind, folder, new Login("bridge", ServerProcess.PASSWORD)).start();
                RunningServer bridge = new ServerProcess(folder, broker.arguments("--bus=bus1=sim:", "--user=bridge"))
                        .awaitLog("Ready.");
                MqttUser user = broker.mqtt()) {
            assertThat(user.ask("signs/gcu/bus1/1", "Platform 3"))
                    .as(bridge.log())
                    .contains("ACKNOWLEDGED");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ARTEMIS", "MQTT", "MOSQUITTO"})
    void tlsCarriesMessagesAndRefusesAStranger(TestBroker.Kind kind) throws Exception {
        String bus = "--bus=bus1=sim:";
        String data = "--data=" + folder.resolve("data");
        try (TestBroker broker = new TestBroker(kind, folder).withTls(keys).start()) {
            String secure = "mqtts://127.0.0.1:" + broker.mqttPort + "?";
            String url =
                    "--broker=" + (kind.hasJms() ? "tcp://127.0.0.1:" + broker.mqttPort + "?sslEnabled=true&" : secure);
            String stores = kind == TestBroker.Kind.MOSQUITTO
                    ? TestBroker.stores(keys).replaceFirst("trustStorePath.*", "trustStorePath=" + TestBroker.pem(keys))
                    : TestBroker.stores(keys);
            try (RunningServer bridge =
                            RunningServer.here(List.of(bus, data, url + stores)).awaitLog("Ready.");
                    MqttUser user = new MqttUser("ssl://127.0.0.1:" + broker.mqttPort, new Login(null, null), tls)) {
                assertThat(user.ask("signs/gcu/bus1/1", "Platform 3"))
                        .as(bridge.log())
                        .contains("ACKNOWLEDGED");
            }

            assertThat(RunningServer.refusal(bus, data, url + stores.replaceFirst("&trustStore.*", "")))
                    .contains("TLS to the broker fails", "certification path")
                    .doesNotContain(SelfSigned.PASSWORD);
            assertThat(RunningServer.refusal(bus, data, url.replace("127.0.0.1", "localhost") + stores))
                    .contains("TLS to the broker fails", "localhost");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ARTEMIS", "MQTT"})
    void theBridgeIsReadyOnlyOnceItsBrokerIsThere(TestBroker.Kind kind) throws Exception {
        try (TestBroker broker = new TestBroker(kind, folder);
                RunningServer bridge = RunningServer.here(broker.arguments("--bus=bus1=sim:", "--data=" + folder))
                        .awaitLog("Waiting for the broker")) {
            assertThat(bridge.log()).doesNotContain("Ready.");
            broker.start();
            bridge.awaitLog("Ready.");
            assertThat(bridge.log()).doesNotContain("Warning");
            try (MqttUser user = broker.mqtt()) {
                assertThat(user.ask("signs/gcu/bus1/1", "Platform 3")).contains("ACKNOWLEDGED");
            }
        }
    }

    @Test
    void aProvidersMissingJarEndsTheBridgeWithTheClass() throws Exception {
        try (TestBroker broker = new TestBroker(TestBroker.Kind.AMQP, folder).start()) {
            List<String> arguments = broker.arguments("--bus=bus1=sim:");
            try (Stream<Path> jars = Files.list(folder.resolve("jars"))) {
                Files.delete(jars.filter(jar -> jar.toString().contains("proton"))
                        .findAny()
                        .orElseThrow());
            }
            try (ServerProcess bridge = new ServerProcess(folder, arguments)) {
                assertThat(bridge.process.waitFor()).as(bridge.log()).isEqualTo(2);
                assertThat(bridge.log()).contains("needs the class", "proton");
            }
        }
    }

    @Test
    void anArtemisWithoutMqttServesJmsSenders() throws Exception {
        try (TestBroker broker = new TestBroker(TestBroker.Kind.ARTEMIS, folder).startArtemis("CORE");
                RunningServer bridge = broker.bridge("--bus=bus1=sim:");
                JmsUser user = broker.jms();
                JMSConsumer errors = user.context.createConsumer(user.context.createTopic("errors.#"))) {
            assertThat(bridge.log()).contains("Warning: the broker does not speak MQTT");
            assertThat(user.ask(1, "Platform 3", producer -> producer).receiveBody(String.class, JmsUser.PATIENCE))
                    .contains("ACKNOWLEDGED");
            user.send(1, "{", producer -> producer.setProperty("command", true));
            assertThat(errors.receiveBody(String.class, JmsUser.PATIENCE))
                    .contains("not valid JSON", "\"topic\":\"bus/bus1\"");
        }
    }

    @Test
    void anMqttBrokerUnderAnArtemisUrlIsNamedAndTheBridgeStillStops() throws Exception {
        try (TestBroker broker = new TestBroker(TestBroker.Kind.MOSQUITTO, folder).start();
                RunningServer bridge = RunningServer.here(List.of(
                        "--bus=b=sim:",
                        "--data=" + folder.resolve("data"),
                        "--broker=tcp://127.0.0.1:" + broker.mqttPort))) {
            bridge.awaitLog("write mqtt://");
        }
    }

    @Test
    void twoBridgesForOneBusNameSayWhatIsWrong() throws Exception {
        try (TestBroker broker = new TestBroker(TestBroker.Kind.MQTT, folder).start();
                RunningServer first = broker.bridge("--bus=b=sim:");
                RunningServer second =
                        RunningServer.here(broker.arguments("--bus=b=sim:", "--data=" + folder.resolve("other")))) {
            Wall.eventually(() -> assertThat(first.log() + second.log()).contains("a bus of the same name"));
        }
    }
}
