package io.github.camelserial.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A bridge in a process of its own, whose home is the test's folder. Closing kills it, which leaves it no time to save anything. */
final class BridgeProcess extends RunningBridge {

    static final String PASSWORD = "secret";

    final Process process;
    private final Path log;

    BridgeProcess(Path folder, List<String> arguments) throws IOException {
        this(folder, Map.of(), arguments);
    }

    /** From the built jar, which has none of the tests' libraries. {@code JAVA_OPTS} may hold one option. */
    BridgeProcess(Path folder, Map<String, String> environment, List<String> arguments) throws IOException {
        this(
                folder,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        environment.getOrDefault("JAVA_OPTS", "-Xmx512m"),
                        "-jar",
                        Path.of("target", "mq-bridge.jar").toString()),
                environment,
                arguments);
    }

    BridgeProcess(Path folder, List<String> program, List<String> arguments) throws IOException {
        this(folder, program, Map.of(), arguments);
    }

    private BridgeProcess(Path folder, List<String> program, Map<String, String> environment, List<String> arguments)
            throws IOException {
        log = Files.createTempFile(folder, "bridge", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(program.stream(), arguments.stream()).toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeAll(List.of("STATE_DIRECTORY", "XDG_STATE_HOME"));
        builder.environment()
                .putAll(Map.of(
                        Login.VARIABLE,
                        PASSWORD,
                        "HOME",
                        folder.toString(),
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    void signal(String name) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    @Override
    String log() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    boolean isAlive() {
        return process.isAlive();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
