package io.github.camelserial.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.bridge.MqBridge;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A bridge in a process of its own, whose home is the test's folder. Closing kills it, which leaves it no time to save anything. */
public final class ServerProcess extends RunningServer {

    public static final String PASSWORD = "secret";

    public final Process process;
    private final Path log;

    public ServerProcess(Path folder, List<String> arguments) throws IOException {
        this(folder, Map.of(), arguments);
    }

    /** From the built jar, which has none of the tests' libraries. {@code JAVA_OPTS} may hold one option. */
    public ServerProcess(Path folder, Map<String, String> environment, List<String> arguments) throws IOException {
        this(
                folder,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        environment.getOrDefault("JAVA_OPTS", "-Xmx512m"),
                        "--add-opens=java.base/java.net=ALL-UNNAMED",
                        "-cp",
                        Path.of("target", "sign-server.jar").toString(),
                        MqBridge.class.getName()),
                environment,
                arguments);
    }

    public ServerProcess(Path folder, List<String> program, List<String> arguments) throws IOException {
        this(folder, program, Map.of(), arguments);
    }

    public ServerProcess(Path folder, List<String> program, Map<String, String> environment, List<String> arguments)
            throws IOException {
        log = Files.createTempFile(folder, "bridge", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(program.stream(), arguments.stream()).toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeAll(List.of("STATE_DIRECTORY", "XDG_STATE_HOME"));
        builder.environment()
                .putAll(Map.of(
                        "MQ_BRIDGE_PASSWORD",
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

    /** Unpacks the built archive into the folder, and returns the command that starts its server on any port. */
    public static List<String> unpack(Path folder) throws Exception {
        Process tar = new ProcessBuilder(
                        "tar", "-xzf", System.getProperty("archive"), "--strip-components=1", "-C", folder.toString())
                .inheritIO()
                .start();
        assertThat(tar.waitFor()).isZero();
        return List.of(folder.resolve("bin/sign-server").toString(), "--http-port=0");
    }

    public void signal(String name) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    @Override
    public String log() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean isAlive() {
        return process.isAlive();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
