package io.github.camelserial.karaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedDevice;
import io.github.camelserial.common.testkit.Docs;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.sim.SimulatedSign;
import io.github.camelserial.gtd.sim.SimulatedTextDisplay;
import io.github.camelserial.keypad.protocol.LedState;
import io.github.camelserial.keypad.sim.SimulatedKeypad;
import io.github.camelserial.linax.sim.SimulatedRecorder;
import io.github.camelserial.meandr.sim.SimulatedDisplay;
import io.github.camelserial.signs.testkit.BartNetwork;
import io.github.camelserial.signs.testkit.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The example's station in a real Karaf, installed as the manual says, with its devices in this process. */
class KarafTest {
    private static final String ROUTES = "io.github.camelserial.camel-serial-karaf";

    /** What Karaf and the JVM start for themselves on demand. */
    private static final String CONTAINER =
            "Attach Listener|Blueprint .*|Felix.*|features-.*|pipe-.*|job controller .*|process reaper|C CompilerThread";

    private final SimulatedSign sign = new SimulatedSign(3);
    private final SimulatedDisplay countdown = new SimulatedDisplay(1);
    private final SimulatedTextDisplay notices = new SimulatedTextDisplay();
    private final SimulatedKeypad keys = new SimulatedKeypad(16);
    private final SimulatedRecorder chart = new SimulatedRecorder(1);
    private final List<FarEnd> ports = new ArrayList<>();
    private Karaf karaf;
    private int nextKey = 3;

    @TempDir
    Path state;

    @AfterEach
    void stop() {
        if (karaf != null) {
            karaf.close();
        }
        ports.forEach(FarEnd::close);
    }

    @ParameterizedTest
    @EnumSource(names = {"TCP", "PTY"})
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void theStationSurvivesWhatAnOperatorDoesToItsBundles(PortKind kind) throws Exception {
        karaf = new Karaf(properties(kind));
        karaf.awaitConsole();
        Set<String> threadsBefore = karaf.threads();
        install();
        awaitStation(1, "Old Harbour");
        keys.press(1);
        eventually(() -> assertThat(sign.shown()).startsWith("Leave the station"));

        int starts = 1;
        for (String restart : List.of(
                "bundle:update " + ROUTES,
                "bundle:refresh " + ROUTES,
                "bundle:update io.github.camelserial.camel-gcu; bundle:refresh io.github.camelserial.camel-gcu",
                "bundle:refresh io.github.camelserial.camel-timetable",
                "bundle:update io.github.camelserial.camel-serial-common; bundle:refresh io.github.camelserial.camel-serial-common",
                "bundle:refresh com.fazecast.jSerialComm")) {
            karaf.run(restart);
            awaitStation(++starts, "Leave the station");
        }

        // Routes that run keep their component.
        karaf.run("bundle:stop io.github.camelserial.camel-gcu");
        awaitStation(starts, "Leave the station");
        karaf.run("bundle:stop " + ROUTES);
        eventually(() -> assertThat(ports).allMatch(port -> port.connections() == 0));
        eventually(() -> assertThat(karaf.threads())
                .filteredOn(name -> !name.matches(CONTAINER))
                .isSubsetOf(threadsBefore));

        karaf.run("bundle:start " + ROUTES);
        karaf.run("bundle:start io.github.camelserial.camel-gcu");
        awaitStation(++starts, "Leave the station");
        keys.press(2);
        eventually(() -> assertThat(sign.shown().toString()).contains("Old Harbour"));
        assertThat(karaf.log()).doesNotContain("| ERROR", "NoClassDefFoundError");
    }

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void aNetworkKeepsItsNoticeThroughARefresh() throws Exception {
        try (Wire wire = new Wire(1)) {
            startNetwork(
                    Files.writeString(
                            state.resolve("network.yaml"),
                            "{version: 1, state: own, signs: [{port: '" + wire.port() + "', address: 1, rows: 4}]}"),
                    "to=all");
            eventually(() -> {
                pressLastKey();
                assertThat(wire.screen(1)).isEqualTo("No service on this line");
            });

            karaf.run("bundle:refresh io.github.camelserial.camel-signs");
            awaitStation(2, "Old Harbour");
            wire.sign(1).powerCycle();

            eventually(() -> assertThat(wire.screen(1)).isEqualTo("No service on this line"));
            assertThat(state.resolve("own/history.db")).exists();
            assertThat(karaf.log()).doesNotContain("| ERROR", "NoClassDefFoundError", "database fails");
        }
    }

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void aQueuesMessageCoversTheSignsOfOneLineOfBart() throws Exception {
        try (BartNetwork bart = new BartNetwork()) {
            startNetwork(
                    bart.write(Files.createDirectory(state.resolve("bart"))),
                    "to=line:Orange\nnetwork.at=" + BartNetwork.AT);
            eventually(() -> bart.assertOrangeShows(null));

            pressLastKey();

            eventually(() -> bart.assertOrangeShows("No service on this line"));
        }
    }

    private void startNetwork(Path file, String more) throws IOException {
        karaf = new Karaf(properties(PortKind.TCP) + "network.file=" + file + "\nnetwork." + more);
        karaf.awaitConsole();
        install();
        awaitStation(1, "Old Harbour");
    }

    private void pressLastKey() {
        keys.press(16);
        keys.release(16);
    }

    private void install() throws IOException {
        for (String command :
                Docs.codeBlocks("docs/installing.md", "text").get(0).lines().toList()) {
            karaf.run(command.replace("/path/to/examples/karaf/target", Karaf.TARGET.toString()));
        }
    }

    /** Once the routes have started that often, each device must be served both ways, over one connection. */
    private void awaitStation(int starts, String text) {
        int key = nextKey++;
        eventually(
                () -> assertThat(count("Apache Camel \\S* ?\\(\\S+\\) started")).isEqualTo(starts));
        eventually(() -> assertThat(count("(gcu|meandr|linax) reports \\{\"event\":\"online"))
                .isGreaterThanOrEqualTo(3L * starts));
        sign.powerCycle();
        eventually(() -> assertThat(sign.shown().toString()).contains(text));
        eventually(() -> assertThat(countdown.shown().strip()).matches("\\d"));
        eventually(() -> {
            // A press is lost while the port is still opening.
            keys.press(key);
            keys.release(key);
            assertThat(keys.led(key)).isEqualTo(LedState.ON);
        });
        assertThat(notices.fields()).startsWith("Notice " + key);
        eventually(() -> assertThat(chart.printed().toString()).contains("Notice " + key));
        eventually(() -> assertThat(count("gtd reports \\{\"event\":\"online")).isGreaterThanOrEqualTo(starts));
        assertThat(ports).allMatch(port -> port.connections() == 1);
    }

    private long count(String pattern) throws IOException {
        return Pattern.compile(pattern).matcher(karaf.log()).results().count();
    }

    /** The manual's, with these devices' ports. */
    private String properties(PortKind kind) throws IOException {
        String properties = Docs.codeBlocks("docs/installing.md", "properties")
                .get(0)
                .replace("/path/to", Docs.root().toString())
                .replace("/var/lib/signs", state.toString());
        for (var bus : Map.of("signs", sign, "countdown", countdown, "notices", notices, "keys", keys, "chart", chart)
                .entrySet()) {
            SimulatedDevice device = bus.getValue();
            FarEnd port = kind.open(bytes -> device.receive(Bytes.copyOf(bytes)));
            device.connect(frame -> port.send(frame.toArray()));
            ports.add(port);
            properties = properties.replaceFirst("(?m)^(serialbus." + bus.getKey() + "=)[^?\\n]*", "$1" + port.port());
        }
        return properties;
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Karaf.PATIENCE).pollInterval(Duration.ofMillis(500)).untilAsserted(assertion);
    }
}
