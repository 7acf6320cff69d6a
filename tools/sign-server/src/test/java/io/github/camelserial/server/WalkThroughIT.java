package io.github.camelserial.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.camelserial.cli.testkit.Manual;
import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.common.testkit.Docs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives the walk-through's {@code sign-server} and {@code curl} commands to a shell. Only the TCP port differs, and the
 * launcher does not build. serialctl's {@code WalkThroughIT} runs the other steps.
 */
@DisabledOnOs(OS.WINDOWS)
class WalkThroughIT {
    private static final String NOTICE = "Caution: ice on the platform";
    private static final String DEPARTURE = ".* (\\d+ min|now)";

    private final int port = DialInFarEnd.freePort();

    @TempDir
    Path folder;

    @BeforeEach
    void makeCheckout() throws IOException {
        Files.createSymbolicLink(folder.resolve("examples"), Docs.root().resolve("examples"));
        Path launcher = Files.createDirectory(folder.resolve("bin")).resolve("sign-server");
        Files.writeString(
                launcher,
                "#!/bin/sh\nexec '%s/bin/java' -XX:TieredStopAtLevel=1 -Djava.io.tmpdir='%s' -Duser.home='%<s' -cp '%s' %s \"$@\"\n"
                        .formatted(
                                System.getProperty("java.home"),
                                folder,
                                System.getProperty("java.class.path"),
                                SignServer.class.getName()));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
    }

    @Test
    void itLeadsFromTheTownToANoticeOnSomeSignsOfANetwork() throws Exception {
        Iterator<String> commands = Docs.codeBlocks(Manual.WALK_THROUGH, "sh").stream()
                .filter(command -> command.startsWith("bin/sign-server") || command.startsWith("curl"))
                .iterator();

        try (RunningServer town = start(commands.next())) {
            lookAtTheTown(new Client(town.address()));
        }

        Files.writeString(
                folder.resolve("network.yaml"),
                Docs.codeBlocks(Manual.WALK_THROUGH, "yaml").get(1));
        try (RunningServer server = start(commands.next())) {
            assertThat(server.address()).isEqualTo("http://127.0.0.1:" + port + "/");
            Client browser = new Client(server.address());
            assertThat(browser.get("/").body()).contains(">Signs<", ">Simulators<", ">Post a notice<");
            awaitOnlyDepartures(browser);
            assertThat(shown(browser, 2).toString()).contains("Old Harbour").doesNotContain("University");
            assertThat(shown(browser, 3).toString()).contains("University").doesNotContain("Old Harbour");

            curl(commands.next());
            eventually(() -> {
                for (int address : List.of(2, 3)) {
                    List<String> rows = shown(browser, address);
                    assertThat(rows).hasSize(4).endsWith(NOTICE);
                    assertThat(rows.subList(0, 3)).allMatch(row -> row.matches(DEPARTURE));
                }
                assertThat(shown(browser, 1)).hasSize(4).allMatch(row -> row.matches(DEPARTURE));
            });

            curl(commands.next());
            awaitOnlyDepartures(browser);
        }
        assertThat(commands).isExhausted();
    }

    private static void lookAtTheTown(Client browser) {
        eventually(() -> {
            JsonNode signs = browser.get("/api/signs").json();
            assertThat(signs).hasSizeBetween(25, 35);
            assertThat(signs)
                    .filteredOn(sign -> !sign.path("online").asBoolean())
                    .hasSize(1);
            assertThat(signs)
                    .filteredOn(sign -> sign.path("name").asText().startsWith("Central Station"))
                    .isNotEmpty()
                    .allMatch(sign -> sign.path("layer").asInt() > 0);
        });
    }

    private static void awaitOnlyDepartures(Client browser) {
        for (int address : List.of(1, 2, 3)) {
            eventually(() -> assertThat(shown(browser, address)).hasSize(4).allMatch(row -> row.matches(DEPARTURE)));
        }
    }

    /** The rows of a simulated sign, as the page gets them to draw it. */
    private static List<String> shown(Client browser, int address) throws IOException {
        List<String> rows = new ArrayList<>();
        for (JsonNode device : browser.get("/state").json().requiredAt("/0/devices")) {
            if (device.path("name").asText().equals("gcu " + address)) {
                device.path("reads").forEach(row -> rows.add(row.asText().strip()));
            }
        }
        return rows;
    }

    private RunningServer start(String command) throws IOException {
        return new ServerProcess(folder, shell(command), List.of()).awaitLog("Ready.");
    }

    private void curl(String command) throws Exception {
        Process curl =
                new ProcessBuilder(shell(command)).redirectErrorStream(true).start();
        String output = new String(curl.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(curl.waitFor()).as(output).isZero();
        assertThat(output).contains(NOTICE);
    }

    /** A proxy in the environment must not get curl's requests. */
    private List<String> shell(String command) {
        return List.of(
                "sh",
                "-c",
                "cd '%s' && export no_proxy=127.0.0.1 && exec %s"
                        .formatted(folder, command.replace("8080", String.valueOf(port))));
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(60)).ignoreExceptions().untilAsserted(assertion);
    }
}
