package io.github.camelserial.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A bridge in a process of its own. */
final class Node implements AutoCloseable {
    final Process process;
    private final Path log;

    Node(Path log, String... args) throws IOException {
        this.log = log;
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                MqBridge.class.getName()));
        command.addAll(List.of(args));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("MQ_BRIDGE_PASSWORD", "secret");
        process = builder.start();
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    Node awaitLog(String text) {
        await().atMost(Duration.ofSeconds(90))
                .failFast(() -> assertThat(process.isAlive()).as(log()).isTrue())
                .untilAsserted(() -> assertThat(log()).contains(text));
        return this;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
