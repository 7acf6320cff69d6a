package io.github.camelserial.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.protocol.InsertLine;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each bridge runs in a process of its own, and is killed three times while messages pour in. */
class KillUnderLoadIT {

    private static final int SIGNS = 12;
    private static final int ROUNDS_FOR_EACH = 8;

    @TempDir
    Path folder;

    private final Map<Integer, SimulatedSign> signs = new TreeMap<>();
    private final List<String> carriedOut = new CopyOnWriteArrayList<>();
    private final FarEnd line =
            PortKind.TCP.open(bytes -> signs.values().forEach(sign -> sign.receive(Bytes.copyOf(bytes))));
    private Process bridge;

    @AfterEach
    void stop() {
        if (bridge != null) {
            bridge.destroyForcibly().onExit().join();
        }
        line.close();
    }

    @ParameterizedTest
    @ValueSource(classes = {KafkaBridge.class, JmsBridge.class, MqttBridge.class})
    void noTextIsLostAndNoCommandRunsTwice(Class<?> example) throws Exception {
        IntStream.rangeClosed(1, SIGNS).forEach(this::addSign);
        try (Brokers.Broker broker = example == KafkaBridge.class
                ? Brokers.kafka(folder)
                : example == JmsBridge.class ? Brokers.jms() : Brokers.mqtt()) {
            start(example, broker);
            // An MQTT broker drops what comes before the first subscription.
            eventually(() -> {
                broker.sender().send("1", false, "start");
                assertThat(signs.get(1).shown()).startsWith("start");
            });
            broker.sender().send("nobody", false, "a wrong address holds up nothing");

            Map<Integer, String> last = new TreeMap<>();
            Set<String> commands = new HashSet<>();
            int kills = 0;
            // One sign after the other gets its last text: some well before a kill, some around one, some after.
            for (int round = 0; round < SIGNS * ROUNDS_FOR_EACH; round++) {
                for (int address = 1 + round / ROUNDS_FOR_EACH; address <= SIGNS; address++) {
                    last.put(address, "text " + round);
                    broker.sender().send("" + address, false, last.get(address));
                    if (round < 56) {
                        // Each names another line of a page that is out of view.
                        commands.add(address + "/" + (1 + round / 8) + "/" + round % 8);
                        broker.sender()
                                .send(
                                        "" + address,
                                        true,
                                        "{\"operation\":\"insertLine\",\"page\":%d,\"line\":%d}"
                                                .formatted(1 + round / 8, round % 8));
                    }
                }
                if (round % 16 == 15 && kills++ < 3) {
                    int before = carriedOut.size();
                    await().atMost(Duration.ofSeconds(60))
                            .pollInterval(Duration.ofMillis(2))
                            .until(() -> carriedOut.size() >= Math.min(before + 20, commands.size() - SIGNS * 3));
                    start(example, broker);
                }
            }
            awaitTexts(last);
            signs.values().forEach(SimulatedSign::powerCycle);
            awaitTexts(last);

            assertThat(carriedOut).doesNotHaveDuplicates().isSubsetOf(commands);
            // At a kill, one for each sign may be noted as begun and never sent.
            assertThat(carriedOut).hasSizeGreaterThanOrEqualTo(commands.size() - 3 * SIGNS);
            assertThat(log()).contains("Given up");
        }
    }

    private void addSign(int address) {
        SimulatedSign sign = new SimulatedSign(address);
        sign.connect(frame -> line.send(frame.toArray()));
        sign.observe(command -> {
            if (command instanceof InsertLine insert && insert.page() > 0) {
                carriedOut.add(address + "/" + insert.page() + "/" + insert.line());
            }
        });
        signs.put(address, sign);
    }

    /** Kills the process before it, if there is one. */
    private void start(Class<?> example, Brokers.Broker broker) throws IOException {
        if (bridge != null) {
            bridge.destroyForcibly().onExit().join();
        }
        bridge = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                        "-Dbroker=" + broker.address(),
                        "-Dserialbus.bus1=" + line.port() + "?baudRate=115200&settle=0&state="
                                + folder.resolve("state"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        example.getName())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
    }

    private void awaitTexts(Map<Integer, String> last) {
        last.forEach((address, text) -> eventually(
                () -> assertThat(signs.get(address).shown()).as(this::log).startsWith(text)));
    }

    private String log() {
        try {
            return Files.readString(folder.resolve("log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(60)).untilAsserted(assertion);
    }
}
