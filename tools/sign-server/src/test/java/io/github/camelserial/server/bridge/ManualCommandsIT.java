package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.cli.testkit.Manual;
import io.github.camelserial.cli.testkit.ShownCommand;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.server.RunningServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's {@code mq-bridge} commands and routes. An MQTT client stands in for {@code mosquitto_pub}. */
class ManualCommandsIT {

    private static final String PAGE = "docs/mq-bridge.md";

    @TempDir
    Path folder;

    static List<ShownCommand> commands() throws IOException {
        return Manual.commandsOf("mq-bridge");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void whatIsPublishedReachesTheSign(ShownCommand command) throws Exception {
        assertThat(command.words())
                .as("options that need a stand-in, which this test does not have")
                .noneMatch(word -> word.matches("--(broker|bind|data|cluster).*"));
        TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder);
        try (RunningServer bridge = broker.bridge(command.arguments().toArray(String[]::new));
                MqttUser user = broker.mqtt()) {
            for (ShownCommand publish : Manual.commandsOf("mosquitto_pub")) {
                String topic = publish.option("-t", "");
                String text = publish.option("-m", "");
                user.publish(topic, text, message -> message.setQos(Integer.parseInt(publish.option("-q", "0"))));

                String[] levels = topic.split("/", -1);
                bridge.awaitLog(levels[1] + " " + levels[3]).awaitLog(text.substring(0, 4));
            }
        }
    }

    @Test
    void theManualPublishesWithOnlyTheOptionsThatTheStandInHas() throws IOException {
        assertThat(Manual.commandsOf("mosquitto_pub"))
                .flatMap(ShownCommand::words)
                .filteredOn(word -> word.startsWith("-"))
                .isNotEmpty()
                .isSubsetOf("-q", "-t", "-m");
    }

    @ParameterizedTest
    @EnumSource(names = {"EMBEDDED", "MOSQUITTO"})
    void theUsersRouteTurnsJsonIntoAText(TestBroker.Kind kind) throws Exception {
        try (Wall wall = new Wall(3);
                TestBroker broker = new TestBroker(kind, folder).start();
                RunningServer bridge = broker.bridge(wall.bus(), "--routes=" + route());
                MqttUser user = broker.mqtt()) {
            user.publish("departures", "no JSON");
            user.publish("departures", "{\"sign\":3,\"line\":\"S1\",\"to\":\"Airport ${body}\"}");
            wall.awaitLine(3, "S1 Airport ${body}");
            bridge.awaitLog("Unrecognized token");
        }
    }

    private Path route() throws IOException {
        return Files.writeString(
                folder.resolve("route.yaml"), Docs.codeBlocks(PAGE, "yaml").get(0));
    }
}
