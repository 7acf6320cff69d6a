package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.server.RunningServer;
import io.github.camelserial.signs.testkit.Wire;
import jakarta.jms.Queue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A network's topics and queues, beside a bus of the bridge. */
class NetworkTopicsIT {
    private final Wire wire = new Wire(2);

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        wire.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"EMBEDDED", "ARTEMIS", "MOSQUITTO"})
    void noticesAndTextsByIdComeOverMqttAndStatesGoBack(TestBroker.Kind kind) throws Exception {
        try (Wall wall = new Wall(1);
                TestBroker broker = new TestBroker(kind, folder).start();
                RunningServer server = start(broker, wall.bus());
                MqttUser user = broker.mqtt().subscribe("state/id/hall.1", "errors/#", "events/network")) {
            assertThat(user.ask("notices/storm.1", "{\"to\":\"all\",\"text\":\"Storm\"}"))
                    .as(server.log())
                    .isEqualTo("{\"outcome\":\"STORED\"}");
            wire.awaitScreen(1, "Storm");
            user.awaitLatest("state/id/hall.1", "\"text\":\"Storm\",\"layer\":5,\"confirmed\":true");
            user.awaitLatest("events/network", "\"id\":\"storm.1\"");

            assertThat(user.ask("signs/id/hall.1", "Beneath")).contains("COVERED");
            assertThat(user.ask("signs/id/bus1/layer/8", "Above")).contains("ACKNOWLEDGED");
            assertThat(user.ask("signs/id/bus1/command", "{\"operation\":\"readInputs\"}"))
                    .contains("\"reply\"");
            assertThat(user.ask("signs/gcu/bus1/1", "Outside")).contains("ACKNOWLEDGED");
            user.publish("notices/storm.1", "");

            wire.awaitScreen(1, "Beneath");
            assertThat(wire.screen(2)).isEqualTo("Above");
            assertThat(wall.line(1)).isEqualTo("Outside");
            assertThat(user.bodies("errors/id/bus1")).isEmpty();
            assertThat(user.ask("signs/id/nobody", "x")).contains("there is no sign 'nobody'");
            user.publish("notices/bad", "Storm");
            user.awaitLatest("errors/notices/bad", "JSON");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ARTEMIS", "CLASSIC"})
    void whatIsSentOverJmsWhileTheServerIsDownCountsAndAStoredCommandIsStillAnswered(TestBroker.Kind kind)
            throws Exception {
        try (TestBroker broker = new TestBroker(kind, folder).start();
                JmsUser user = broker.jms()) {
            Queue replies = user.context.createQueue("replies");
            wire.sign(1).powerOff();
            try (RunningServer first = start(broker)) {
                user.context
                        .createProducer()
                        .setProperty("id", "hall.1")
                        .setProperty("command", true)
                        .setJMSReplyTo(replies)
                        .send(user.context.createQueue("network.signs"), "{\"operation\":\"readInputs\"}");
                Wall.eventually(() -> assertThat(folder.resolve("state/hall.gcu.state"))
                        .as(first.log())
                        .content()
                        .contains("readInputs"));
            }
            user.context
                    .createProducer()
                    .setProperty("id", "storm")
                    .send(user.context.createQueue("network.notices"), "{\"to\":\"all\",\"text\":\"Storm\"}");
            wire.sign(1).powerOn();

            try (RunningServer second = start(broker)) {
                wire.awaitScreen(1, "Storm");
                assertThat(JmsUser.text(user.context.createConsumer(replies)))
                        .as(second.log())
                        .contains("\"reply\"");
            }
        }
    }

    private RunningServer start(TestBroker broker, String... more) throws IOException {
        Path file = Files.writeString(
                folder.resolve("network.yaml"),
                "{version: 1, state: state, buses: {hall: '%s'}, signs: [{id: hall.1, bus: hall, address: 1, rows: 4}, {id: bus1, bus: hall, address: 2, rows: 4}]}"
                        .formatted(wire.port()));
        return RunningServer.signServer(
                Stream.concat(broker.arguments(more).stream(), Stream.of(file, "--data=" + folder.resolve("data")))
                        .toArray());
    }
}
