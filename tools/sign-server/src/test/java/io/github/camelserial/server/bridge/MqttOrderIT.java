package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.server.RunningServer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Artemis with a journal sends about one MQTT message in a hundred ahead of an earlier one. */
class MqttOrderIT {

    private static final int MESSAGES = 1500;

    @TempDir
    Path folder;

    @Test
    void aSignGetsItsCommandsInOrderFromAnOutsideArtemis() throws Exception {
        try (Wall wall = new Wall(1);
                TestBroker broker = new TestBroker(TestBroker.Kind.MQTT, folder)
                        .withJournal()
                        .start();
                RunningServer bridge = broker.bridge(wall.bus() + "&queueSize=" + MESSAGES, wall.listed(""));
                PlainMqttSender sender = new PlainMqttSender(broker.mqttPort, true)) {
            List<String> seen = wall.watch(1);
            for (String number : numbers()) {
                String command = "{\"operation\":\"text\",\"line\":0,\"text\":\"<" + number + ">\"}";
                sender.publish("signs/gcu/bus1/1/command", command.getBytes(StandardCharsets.UTF_8), null);
            }

            Wall.eventually(() -> assertThat(numbersIn(seen)).as(bridge::tail).containsAll(numbers()));
            assertThat(numbersIn(seen)).isEqualTo(numbers());
        }
    }

    @Test
    void theEmbeddedBrokerDeliversInOrder() throws Exception {
        try (Wall wall = new Wall(1);
                TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED, folder).start();
                RunningServer bridge = broker.bridge(wall.bus());
                MqttUser user = broker.mqtt().subscribe("numbers");
                PlainMqttSender sender = new PlainMqttSender(broker.mqttPort, true)) {
            for (String number : numbers()) {
                sender.publish("numbers", number.getBytes(StandardCharsets.UTF_8), null);
            }

            Wall.eventually(
                    () -> assertThat(user.bodies("numbers")).as(bridge::tail).hasSize(MESSAGES));
            assertThat(user.bodies("numbers")).isEqualTo(numbers());
        }
    }

    private static List<String> numbers() {
        return IntStream.range(0, MESSAGES).mapToObj(String::valueOf).toList();
    }

    /** A telegram is sent again if its answer is late. */
    private static List<String> numbersIn(List<String> commands) {
        return commands.stream()
                .filter(command -> command.contains("<"))
                .map(command -> command.substring(command.indexOf('<') + 1, command.indexOf('>')))
                .distinct()
                .toList();
    }
}
