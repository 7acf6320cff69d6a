package io.github.camelserial.common.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.sim.SimulatedDevice;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ThrowingRunnable;

/** An example's jar in a process of its own, whose bus leads over TCP to a device in this one. */
public final class PackagedApplication implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final HttpClient http = HttpClient.newHttpClient();
    private final Path log = Path.of("target", "application.log");
    private final SimulatedDevice sign;
    private final FarEnd farEnd;
    private final Process process;
    private final int port = DialInFarEnd.freePort();

    /** {@code portProperty} is the one that sets the runtime's HTTP port. */
    public PackagedApplication(String jar, String portProperty, SimulatedDevice sign) throws IOException {
        this.sign = sign;
        farEnd = PortKind.TCP.open(bytes -> sign.receive(Bytes.copyOf(bytes)));
        sign.connect(frame -> farEnd.send(frame.toArray()));
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-D" + portProperty + "=" + port,
                        "-Dserialbus.bus1=" + farEnd.port(),
                        "-jar",
                        jar)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Goes through a day in the life of the examples' sign 3, and watches it at the runtime's own paths. */
    public void assertKeepsDeparturesOnTheSign(String health, String metrics) throws Exception {
        String up = "serialbus_device_up{bus=\"bus1\",device=\"gcu 3\"} ";
        eventually(() -> assertThat(sign.render().toString()).contains("Old Harbour"));
        eventually(() -> assertThat(get(health)).startsWith("200").contains("serialbus:bus1:gcu:3", "timetable:gtfs"));
        eventually(() -> assertThat(get(metrics))
                .contains(up + "1.0")
                .containsPattern("serialbus_bytes_sent\\w*\\{bus=\"bus1\"} [1-9]"));

        sign.powerOff();
        eventually(() -> assertThat(log).content().contains("Sign 3 reports {\"event\":\"offline\""));
        eventually(() -> assertThat(get(metrics)).contains(up + "0.0"));
        eventually(() -> assertThat(get(health)).startsWith("200").contains("no answer within"));

        farEnd.unplug();
        eventually(() -> assertThat(get(health)).startsWith("503"));

        sign.powerOn();
        farEnd.plugIn();
        eventually(() -> assertThat(sign.render().toString()).contains("Old Harbour"));
        eventually(() -> assertThat(get(health)).startsWith("200"));

        process.destroy();
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        assertThat(log).content().doesNotContain("\tat ");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        farEnd.close();
    }

    private String get(String path) throws Exception {
        HttpResponse<String> response = http.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .version(HttpClient.Version.HTTP_1_1)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }

    private void eventually(ThrowingRunnable assertion) {
        await().atMost(PATIENCE)
                .failFast("the application has ended; see " + log, () -> !process.isAlive())
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(assertion);
    }
}
