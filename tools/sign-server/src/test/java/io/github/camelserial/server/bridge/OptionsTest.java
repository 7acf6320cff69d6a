package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.server.RunningServer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --device}, {@code --routes} and {@code --http-port}, and options that are wrong. */
class OptionsTest {

    private static final String CLASSIC = "org.apache.activemq.jndi.ActiveMQInitialContextFactory";

    @TempDir
    Path folder;

    @Test
    void listedDevicesHaveTheirOptionsAndEventsAndNoOthersAreReached() throws Exception {
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        try (Wall wall = new Wall(3);
                RunningServer bridge = broker.bridge(
                        wall.bus(),
                        "--bus=open=sim:",
                        "--device=gcu:bus1?address=1-2&columns=0-23,28-191",
                        "--device=gcu:bus1?address=1&layer=4&line=1");
                MqttUser user = broker.mqtt().subscribe("events/#")) {
            wall.signs.get(2).report(new SignError(8, 0));
            user.awaitLatest("events/gcu/bus1/2", "{\"event\":\"error\",\"code\":8,\"unit\":0}");

            user.ask("signs/gcu/bus1/1", "S1\tAirport");
            user.ask("signs/gcu/bus1/1/layer/4", "Lift closed");
            assertThat(wall.signs.get(1).fields(0, 0)).hasSize(2);
            assertThat(wall.signs.get(1).shown().get(1)).isEqualTo("Lift closed");

            assertThat(user.ask("signs/gcu/bus1/3", "unlisted")).contains("bus bus1 has no gcu 3");
            assertThat(user.ask("signs/gcu/bus1", "no address")).contains("--device lists gcu 1, gcu 2");
            assertThat(user.ask("signs/gtd/open/1", "an address")).contains("a gtd has no address");
            assertThat(wall.line(3)).isEmpty();
            user.publish("signs/gcu/open/3", "Any sign");
            bridge.awaitLog("Any sign");
        }
    }

    @Test
    void aDeadSignLeavesTheBridgeReadyButALostBrokerOrLineDoesNot() throws Exception {
        int port = DialInFarEnd.freePort();
        try (Wall wall = new Wall(2);
                TestBroker broker = new TestBroker(TestBroker.Kind.MQTT, folder).start();
                RunningServer bridge = broker.bridge(wall.bus(), wall.listed(""), "--http-port=" + port)) {
            wall.signs.get(2).powerOff();
            try (MqttUser user = broker.mqtt()) {
                user.ask("signs/gcu/bus1/1", "Platform 3");
                user.ask("signs/gcu/bus1/9", "unlisted");
            }
            Wall.eventually(() -> assertThat(Http.get(port, "/metrics"))
                    .contains(
                            "serialbus_device_up{bus=\"bus1\",device=\"gcu 2\"} 0.0",
                            "bridge_messages_total{bus=\"bus1\"} 2.0",
                            "bridge_given_up_total{bus=\"bus1\"} 1.0",
                            "bridge_serving{bus=\"bus1\"} 1.0"));
            assertThat(Http.get(port, "/health/ready")).as(bridge.log()).startsWith("200");
            assertThat(Http.get(port, "/health?exposureLevel=full"))
                    .contains("serialbus:bus1:gcu:2", "no answer within");

            wall.close();
            Wall.eventually(() -> assertThat(Http.get(port, "/health/ready"))
                    .startsWith("503")
                    .contains("every port is down"));
            broker.close();
            Wall.eventually(() -> assertThat(Http.get(port, "/health/ready"))
                    .startsWith("503")
                    .contains("the broker cannot be reached"));
            assertThat(Http.get(port, "/health/live")).startsWith("200");
        }
    }

    @Test
    void aRouteOfTheUsersMayUseADeviceExceptInACluster() throws Exception {
        Path routes = Files.writeString(folder.resolve("own.v2.yaml"), """
                - from:
                    uri: jms:queue:own
                    steps:
                      - setBody: {jsonpath: $.text}
                      - to: gcu:bus1?address=1
                """);
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        try (Wall wall = new Wall(1);
                RunningServer bridge = broker.bridge(wall.bus(), "--routes=" + routes);
                JmsUser user = broker.jms()) {
            user.context
                    .createProducer()
                    .send(user.context.createQueue("own"), "{\"txet\":1}")
                    .send(user.context.createQueue("own"), "{\"text\":\"Platform 3\"}");
            wall.awaitLine(1, "Platform 3");
            bridge.awaitLog("No results for path");
        }
        assertThat(RunningServer.refusal(
                        "--bus=bus1=sim:",
                        "--broker=tcp://127.0.0.1:" + broker.jmsPort,
                        "--cluster=" + folder,
                        "--routes=" + routes))
                .contains("must publish to signs/");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --device=log:bus1                                        | unknown device 'log'
            --device=gcu:bus2?address=1                              | bus2
            --device=gcu:bus1?address=1&colums=0-23                  | unknown option colums
            --device=gcu:bus1?address=1&json=true                    | neither json nor allowServiceOperations
            --device=gcu:bus1?address=1&allowServiceOperations=true  | neither json nor allowServiceOperations
            --device=gtd:bus1?layer=3                                | offers only for a gcu or meandr
            --device=gtd:bus1?waitFor=accepted                       | offers only for a gcu or meandr
            --bind=0.0.0.0                                           | needs --user
            --jars=anywhere                                          | --jars needs --jndi
            --jndi=missing.properties                                | missing.properties cannot be read: there is no such file
            --cluster=anywhere                                       | --cluster needs --broker
            --node=a/b                                               | --node may have only
            --routes=missing.yaml                                    | there is no file missing.yaml
            --broker=amqp://127.0.0.1                                | --broker must be an MQTT URL
            --broker=mqtt://me:secret@127.0.0.1                      | the login goes into --user
            --broker=mqtt://127.0.0.1:70000                          | the port of --broker
            --broker=mqtts://127.0.0.1?trustStore=x                  | did you mean trustStorePath
            --broker=mqtts://127.0.0.1?trustStorePath=missing.pem    | missing.pem cannot be read: there is no such file
            """)
    void aWrongOptionIsRefusedInALine(String option, String named) throws Exception {
        assertThat(RunningServer.refusal(
                        "--bus=bus1=sim:", "--mqtt-port=" + DialInFarEnd.freePort(), "--jms-port=0", option))
                .hasLineCount(1)
                .contains(named)
                .doesNotContain("secret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            java.naming.provider.url=tcp://127.0.0.1:1                       | lacks the line java.naming.factory.initial
            java.naming.factory.initial=com.example.Missing                  | needs the class com.example.Missing: name the folder
            java.naming.factory.initial=CLASSIC;mq-bridge.connectionFactory=x | names no connection factory 'x'
            java.naming.factory.initial=CLASSIC;queue.q=q;mq-bridge.connectionFactory=q | 'q' is no jakarta.jms.ConnectionFactory
            """)
    void aWrongJndiFileIsRefusedInALine(String lines, String named) throws Exception {
        Path file = Files.writeString(
                folder.resolve("jndi.properties"),
                lines.replace("CLASSIC", CLASSIC).replace(';', '\n'));
        assertThat(RunningServer.refusal("--bus=b=sim:", "--data=" + folder, "--jndi=" + file))
                .hasLineCount(1)
                .contains("jndi.properties", named);
    }

    @Test
    void aJndiFileFromWindowsRenamesQueuesAndServesTheUsersRoutes() throws Exception {
        Path routes = Files.writeString(
                folder.resolve("own.yaml"), "- from: {uri: 'jms:queue:own', steps: [to: 'jms:queue:SIGNS.BUS1']}");
        try (Wall wall = new Wall(1);
                TestBroker broker = new TestBroker(TestBroker.Kind.CLASSIC, folder).start();
                JmsUser user = broker.jms()) {
            Path file = Files.writeString(
                    folder.resolve("jndi.properties"),
                    String.join(
                            " \r\n",
                            "\uFEFFjava.naming.factory.initial = " + CLASSIC,
                            "java.naming.provider.url=tcp://127.0.0.1:" + broker.jmsPort,
                            "queue.bus.bus1=SIGNS.BUS1"));
            try (RunningServer bridge = RunningServer.here(
                            List.of(wall.bus(), "--data=" + folder, "--jndi=" + file, "--routes=" + routes))
                    .awaitLog("Ready.")) {
                user.context
                        .createProducer()
                        .setProperty("device", "gcu")
                        .setProperty("address", 1)
                        .send(user.context.createQueue("own"), "Platform 3");
                wall.awaitLine(1, "Platform 3", bridge);
            }
        }
    }

    @Test
    void aKindThatWasAddressedByMistakeGivesTheBusUp() throws Exception {
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        try (Wall wall = new Wall(1);
                RunningServer bridge = broker.bridge(wall.bus());
                MqttUser user = broker.mqtt()) {
            assertThat(user.ask("signs/keypad/bus1", "refused")).contains("error");
            user.publish("signs/gtd/bus1", "taken");
            assertThat(user.ask("signs/gcu/bus1/1", "early")).contains("is in use for gtd", "signs/gtd/bus1/command");

            user.ask("signs/gtd/bus1/command", "{\"operation\":\"forget\"}");
            assertThat(user.ask("signs/gcu/bus1/1", "right")).as(bridge.log()).contains("ACKNOWLEDGED");
            assertThat(user.ask("signs/gtd/bus1", "again")).contains("is in use for gcu 1");
            wall.awaitLine(1, "right");

            bridge.close();
            wall.signs.get(1).powerCycle();
            try (RunningServer again = broker.bridge(wall.bus())) {
                wall.awaitLine(1, "right", again);
            }
        }
    }

    @Test
    void anMqttSubscriberAheadOfTheFirstDeadLetterGetsIt() throws Exception {
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        try (RunningServer bridge = broker.bridge("--bus=b=sim:");
                MqttUser user = broker.mqtt().subscribe("dead-letters")) {
            user.publish("signs/gcu/b/999", "nowhere");
            assertThat(user.first("dead-letters").body()).as(bridge.log()).isEqualTo("nowhere");
        }
    }

    @Test
    void theViewTellsOfRealSigns() throws Exception {
        int port = DialInFarEnd.freePort();
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        try (Wall wall = new Wall(1);
                RunningServer bridge = broker.bridge(wall.bus(), "--view-port=" + port);
                MqttUser user = broker.mqtt()) {
            user.ask("signs/gcu/bus1/1/layer/3", "Lift closed");
            Wall.eventually(() -> assertThat(Http.get(port, "/devices?search=lift"))
                    .as(bridge.log())
                    .contains("{\"text\":\"Lift closed\",\"layer\":3,\"confirmed\":true}"));
        }
    }

    @Test
    void aBusyHttpPortEndsTheBridge() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                RunningServer bridge = RunningServer.here(new TestBroker(TestBroker.Kind.EMBEDDED, folder)
                        .arguments("--bus=b=sim:", "--http-port=" + taken.getLocalPort()))) {
            Wall.eventually(() -> assertThat(bridge.isAlive()).isFalse());
            assertThat(bridge.log()).hasLineCount(1).contains("--http-port", "cannot be opened");
        }
    }

    @ParameterizedTest
    @CsvSource({"jms:queue:own, needs Artemis", "master:n:timer:t, needs --cluster"})
    void aRouteThatNeedsWhatTheBridgeLacksIsRefused(String from, String named) throws Exception {
        Path routes = Files.writeString(
                folder.resolve("own.yaml"), "- from: {uri: '" + from + "', steps: [to: 'paho-mqtt5:x']}");
        assertThat(RunningServer.refusal(
                        "--bus=b=sim:",
                        "--broker=mqtt://127.0.0.1:" + DialInFarEnd.freePort(),
                        "--data=" + folder,
                        "--routes=" + routes))
                .contains("own.yaml", named);
    }
}
