package io.github.camelserial.server.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import io.github.camelserial.server.RunningServer;
import io.github.camelserial.signs.testkit.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the recipe that needs a broker. serialctl's {@code RecipesIT} runs the others. */
class RecorderRecipeIT {
    private final int mqttPort = DialInFarEnd.freePort();

    @TempDir
    Path folder;

    @Test
    void aRecordersValuesReachASubscriber() throws Exception {
        try (Wire plant = new Wire(0)) {
            SimulatedRecorder recorder = plant.add(new SimulatedRecorder(5));
            recorder.setValue("blue", 21.5);
            recorder.setValue("violet", 4.25);
            try (RunningServer server = RunningServer.signServer(
                            "--bus=plant=" + plant.port(),
                            "--routes=" + route(),
                            "--mqtt-port=" + mqttPort,
                            "--jms-port=" + DialInFarEnd.freePort(),
                            "--data=" + folder.resolve("data"));
                    MqttUser user = new MqttUser("tcp://127.0.0.1:" + mqttPort, new Login(null, null), null)) {
                JsonNode values = new ObjectMapper()
                        .readTree(user.subscribe("plant/recorder")
                                .first("plant/recorder")
                                .body());

                assertThat(values.path("blue").asDouble()).as(server.tail()).isEqualTo(21.5);
                assertThat(values.path("violet").asDouble()).isEqualTo(4.25);
                assertThat(values.fieldNames()).toIterable().contains("red", "green", "alarms");
            }
        }
    }

    /** Only the broker's address differs from the page. */
    private Path route() throws IOException {
        String route = Docs.codeBlocks("docs/recipes.md", "yaml").stream()
                .filter(block -> block.contains("linax:"))
                .findFirst()
                .orElseThrow();
        assertThat(route).contains("localhost:1883");
        return Files.writeString(
                folder.resolve("route.yaml"), route.replace("localhost:1883", "127.0.0.1:" + mqttPort));
    }
}
