package io.github.camelserial.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.cli.testkit.Manual;
import io.github.camelserial.cli.testkit.ShownCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's {@code mq-bridge} commands. An MQTT client stands in for {@code mosquitto_pub}. */
class ManualCommandsTest {
    static List<ShownCommand> commands() throws IOException {
        return Manual.commandsOf("mq-bridge");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void whatIsPublishedReachesTheSign(ShownCommand command, @TempDir Path folder) throws Exception {
        assertThat(command.words())
                .as("options that need a stand-in, which this test does not have")
                .noneMatch(word -> word.matches("--(broker|bind|data|cluster).*"));
        try (Bridge bridge = new Bridge(folder, command.arguments())) {
            for (ShownCommand publish : Manual.commandsOf("mosquitto_pub")) {
                String topic = publish.option("-t", "");
                String text = publish.option("-m", "");
                bridge.publish(topic, text, Integer.parseInt(publish.option("-q", "0")));

                String[] levels = topic.split("/", -1);
                bridge.node.awaitLog(levels[1] + " " + levels[3]).awaitLog(text);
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
}
