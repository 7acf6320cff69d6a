package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.testkit.DialInFarEnd;
import io.github.camelserial.common.testkit.FarEnd;
import io.github.camelserial.common.testkit.PortKind;
import io.github.camelserial.gcu.protocol.SignError;
import io.github.camelserial.gcu.sim.SimulatedSign;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SendAndListenTest {
    private static final String SIGN = "gcu:bus1?address=3&timeout=5s";
    private final SimulatedSign sign = new SimulatedSign(3);
    private FarEnd server;
    private String bus;

    @BeforeEach
    void serve() {
        server = PortKind.TCP.open(bytes -> sign.receive(Bytes.copyOf(bytes)));
        sign.connect(frame -> server.send(frame.toArray()));
        bus = "--bus=bus1=" + server.port();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void sendsAnArgumentOrStandardInput() {
        assertThat(Run.of("", "send", SIGN, "@München", bus).lines()).containsExactly("{\"outcome\":\"ACKNOWLEDGED\"}");
        assertThat(sign.shown()).startsWith("@München");

        assertThat(Run.of("a\r\nb\r\n", "send", SIGN, bus).exitCode()).isZero();
        assertThat(sign.shown()).startsWith("a", "b", "");
    }

    @Test
    void aQueuedMessageForADeadSignWaitsInTheStoreForTheNextRun(@TempDir Path state) {
        sign.powerOff();
        String quick = "gcu:bus1?address=3&timeout=20ms&guardTime=0&waitFor=queued";
        assertThat(Run.of("", "send", quick, "a", bus + "?state=" + state).lines())
                .containsExactly("{\"outcome\":\"PENDING\"}");

        sign.powerOn();
        Run.of("", "send", SIGN + "&line=1&waitFor=queued", "b", bus + "?state=" + state);
        assertThat(sign.shown()).startsWith("a", "b");
    }

    @Test
    void aTextThatWasOnlyAcceptedIsSentBeforeTheToolEnds() {
        assertThat(Run.of("", "send", SIGN + "&waitFor=accepted", "a\nb\nc", bus)
                        .lines())
                .containsExactly("{\"outcome\":\"PENDING\"}");

        assertThat(sign.shown()).startsWith("a", "b", "c");
    }

    @Test
    void commandsThatAreSentAheadKeepTheirOrderAndNoTextIsSkipped() {
        StringBuilder input = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            input.append("{\"operation\":\"text\",\"line\":0,\"text\":\"c" + i + "\"}\n");
            input.append(i % 20 == 19 ? "{\n\"a\"\n\"b\"\n" : "");
            expected.addAll(i % 20 == 19 ? List.of("ACK", "error", "ACK", "ACK") : List.of("ACK"));
        }
        input.append("{\"operation\":\"text\",\"line\":0,\"text\":\"last\"}\n{\"operation\":\"readState\"}\n");
        expected.addAll(List.of("ACK", "last"));

        List<String> lines = Run.of(input.toString(), "send", SIGN, "--lines", bus + "?queueSize=4&baudRate=921600")
                .lines();

        assertThat(lines).zipSatisfy(expected, (line, word) -> assertThat(line).contains(word));
    }

    @Test
    void aSimulatorDialsIn() {
        String port = "127.0.0.1:" + DialInFarEnd.freePort() + "?id=north-1";
        try (Run simulator = Run.start("simulate", "gcu", "--address", "3", "--dial", port, "--faults", "greeting=1")) {
            assertThat(Run.of("", "send", SIGN, "Platform 3", "--bus=bus1=listen://" + port + "&connectTimeout=1m")
                            .lines())
                    .containsExactly("{\"outcome\":\"ACKNOWLEDGED\"}");
            await().until(() -> simulator.out.toString().contains("Platform 3"));
        }
    }

    @Test
    void answersEachLineAsItArrivesAndGoesOnAfterABadOne() throws IOException {
        PipedOutputStream input = new PipedOutputStream();
        Run run = new Run(new PipedInputStream(input), "send", SIGN, "--lines", bus);
        input.write("\"first\"\n".getBytes(StandardCharsets.UTF_8));
        input.flush();
        await().atMost(Duration.ofSeconds(30)).until(() -> run.lines().size() == 1);
        assertThat(sign.shown()).startsWith("first");

        input.write("{broken\n{\"operation\":\"readInputs\"}\n".getBytes(StandardCharsets.UTF_8));
        input.close();

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.lines().get(1)).startsWith("{\"error\":\"not valid JSON");
        assertThat(run.lines().get(2))
                .isEqualTo("{\"outcome\":\"ACKNOWLEDGED\",\"reply\":{\"event\":\"inputs\",\"unit\":0,\"inputs\":0}}");
    }

    @Test
    void listensForACountOfEvents() {
        sign.report(new SignError(8, 0));

        Run run = Run.of("", "listen", SIGN + "&events=error", "--count", "1", bus);

        assertThat(run.exitCode()).isZero();
        assertThat(run.lines()).containsExactly("{\"event\":\"error\",\"code\":8,\"unit\":0,\"address\":3}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gcu:bus1?address=4&timeout=10ms&guardTime=0 | 1 | no answer within 10 ms
            gcu:bus1?address=3&lien=1 | 2 | unknown option lien
            gcu:bus2?address=3 | 2 | unknown bus 'bus2'
            gcu:bus1?address=3&page=ten | 2 | page
            file:somewhere | 2 | not the URI of a device
            """)
    void aFailureIsOneLineAndAnExitCode(String uri, int code, String named) {
        Run run = Run.of("", "send", uri, "text", bus);

        assertThat(run.exitCode()).isEqualTo(code);
        assertThat(run.err.toString()).hasLineCount(1).contains(named);
        assertThat(run.lines()).isEmpty();
    }
}
