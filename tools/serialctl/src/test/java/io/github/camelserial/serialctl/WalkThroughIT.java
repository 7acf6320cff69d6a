package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.camelserial.cli.testkit.Manual;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.common.testkit.Docs;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives the walk-through's commands to a shell. Only the TCP ports differ, and the launcher does not build. The server's
 * steps have a {@code WalkThroughIT} in its module.
 */
@DisabledOnOs(OS.WINDOWS)
class WalkThroughIT {
    private static final String WRAPPED = "Do not use the stairs to\nplatform 2 unless staff tell you\nto";

    private final Map<String, Integer> ports = new HashMap<>();
    private final List<Process> shells = new ArrayList<>();
    private final HttpClient http = HttpClient.newHttpClient();

    @TempDir
    Path folder;

    @BeforeEach
    void makeCheckout() throws IOException {
        Files.createSymbolicLink(folder.resolve("examples"), Docs.root().resolve("examples"));
        Path launcher = Files.createDirectory(folder.resolve("bin")).resolve("serialctl");
        Files.writeString(
                launcher,
                "#!/bin/sh\nexec '%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' %s \"$@\"\n"
                        .formatted(
                                System.getProperty("java.home"),
                                System.getProperty("java.class.path"),
                                Serialctl.class.getName()));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        List.of("4001", "8080", "8081").forEach(port -> ports.put(port, DialInFarEnd.freePort()));
    }

    @AfterEach
    void stop() {
        shells.forEach(shell -> shell.destroyForcibly().onExit().join());
    }

    @Test
    void itLeadsFromNothingToAnEmergencyTextAndANetworkFile() throws Exception {
        Iterator<String> commands = Docs.codeBlocks(Manual.WALK_THROUGH, "sh").stream()
                .filter(command -> !command.startsWith("bin/sign-server") && !command.startsWith("curl"))
                .iterator();

        run(commands.next());
        eventually(() -> assertThat(shown()).isBlank());

        Files.writeString(
                folder.resolve("routes.yaml"),
                Docs.codeBlocks(Manual.WALK_THROUGH, "yaml").get(0));
        Process routes = run(commands.next());
        awaitDepartures();

        assertThat(run(commands.next()).waitFor()).isZero();
        eventually(() -> assertThat(shown().strip()).isEqualTo(WRAPPED));
        sendATextThatIsTooLong();
        power(false);
        eventually(() -> assertThat(get("8080", "devices")).contains("\"condition\":\"offline\"", "\"layer\":9"));
        power(true);
        eventually(() -> assertThat(shown().strip()).isEqualTo(WRAPPED));

        assertThat(run(commands.next()).waitFor()).isZero();
        awaitDepartures();
        assertThat(log(routes).lines())
                .filteredOn(line -> line.contains("pages"))
                .hasSize(1);

        checkTheNetwork(commands.next());
        assertThat(commands).isExhausted();
    }

    private void sendATextThatIsTooLong() throws Exception {
        Path file = folder.resolve("emergency/long.txt");
        Files.move(Files.writeString(folder.resolve("long.txt"), "Much too long. ".repeat(500)), file);

        eventually(
                () -> assertThat(folder.resolve("emergency/refused/long.txt")).exists());
        assertThat(file).doesNotExist();
        assertThat(shown().strip()).isEqualTo(WRAPPED);
    }

    private void checkTheNetwork(String command) throws Exception {
        Files.writeString(
                folder.resolve("network.yaml"),
                Docs.codeBlocks(Manual.WALK_THROUGH, "yaml").get(1));
        Process check = run(command);

        assertThat(check.waitFor()).as(log(check)).isZero();
        List<String> lines = log(check).lines().toList();
        assertThat(log(check)).contains("Platform 1", "Old Harbour").doesNotContain("University");
        assertThat(Docs.root().resolve(Manual.WALK_THROUGH))
                .content(StandardCharsets.UTF_8)
                .contains("`" + lines.get(lines.size() - 1) + "`");
    }

    private String log(Process shell) throws IOException {
        return new String(Files.readAllBytes(logFile(shells.indexOf(shell))), StandardCharsets.UTF_8);
    }

    private static Path logFile(int shell) {
        return Path.of("target", "walk-through-" + shell + ".log");
    }

    private void awaitDepartures() {
        eventually(() -> assertThat(shown())
                .contains("Old Harbour")
                .containsPattern("\\+[35] +(\\d+ min|now)")
                .doesNotContain("stairs"));
        eventually(
                () -> assertThat(get("8080", "devices")).contains("Old Harbour", "\"layer\":0", "\"confirmed\":true"));
    }

    private Process run(String command) throws IOException {
        String line = Pattern.compile("4001|808[01]")
                .matcher(command)
                .replaceAll(port -> String.valueOf(ports.get(port.group())));
        Process shell = new ProcessBuilder("sh", "-c", "exec " + line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(logFile(shells.size()).toFile())
                .start();
        shells.add(shell);
        return shell;
    }

    private String shown() throws Exception {
        List<String> rows = new ArrayList<>();
        new ObjectMapper()
                .readTree(get("8081", "state"))
                .requiredAt("/0/devices/0/reads")
                .forEach(row -> rows.add(row.asText()));
        return String.join("\n", rows);
    }

    private void power(boolean on) throws Exception {
        String bus = new ObjectMapper()
                .readTree(get("8081", "state"))
                .requiredAt("/0/name")
                .asText();
        HttpRequest press = HttpRequest.newBuilder(URI.create(origin("8081") + "/action"))
                .header("Origin", origin("8081"))
                .POST(HttpRequest.BodyPublishers.ofString(
                        Json.write(Map.of("kind", "power", "on", on, "bus", bus, "device", "gcu 3"))))
                .build();
        assertThat(http.send(press, HttpResponse.BodyHandlers.discarding()).statusCode())
                .isEqualTo(200);
    }

    private String get(String port, String path) throws Exception {
        return http.send(
                        HttpRequest.newBuilder(URI.create(origin(port) + "/" + path))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private String origin(String port) {
        return "http://127.0.0.1:" + ports.get(port);
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(60)).ignoreExceptions().untilAsserted(assertion);
    }
}
