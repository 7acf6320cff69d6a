package io.github.camelserial.serialctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.common.frame.Bytes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a client of {@code simulate --faults} meets. */
class FaultsTest {
    /** A poll, which sign 1 answers with 15 when it has nothing to say. */
    private static final Bytes POLL = Bytes.hex("04 81 05");

    private static Run simulate(String faults, int seed) {
        Run simulator = Run.start("simulate", "gcu", "--port=0", "--faults=" + faults, "--seed=" + seed);
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(simulator.err.toString()).contains("Serving", "\n"));
        return simulator;
    }

    private static int portOf(Run simulator) {
        return Integer.parseInt(simulator.err.toString().replaceAll("(?s).*:(\\d+).*", "$1"));
    }

    /** The answers to so many polls, each of that length. */
    private static Bytes poll(Run simulator, int polls, int length) throws IOException {
        try (Socket socket = new Socket(InetAddress.getByName("127.0.0.1"), portOf(simulator))) {
            socket.setSoTimeout(30_000);
            Bytes answers = Bytes.EMPTY;
            for (int i = 0; i < polls; i++) {
                socket.getOutputStream().write(POLL.toArray());
                answers = answers.concat(Bytes.copyOf(socket.getInputStream().readNBytes(length)));
            }
            return answers;
        }
    }

    @ParameterizedTest
    @CsvSource({"lost=0, 1, 15", "corrupted=1, 1, 14", "doubled=1, 2, 15 15", "echo=1, 4, 04 81 05 15"})
    void aFaultShowsInTheBytes(String faults, int length, String answer) throws IOException {
        try (Run simulator = simulate(faults, 1)) {
            assertThat(poll(simulator, 1, length)).hasToString(answer);
        }
    }

    @Test
    void aLateAnswerTakesItsDelay() throws IOException {
        try (Run simulator = simulate("late=1,delay=700ms", 1)) {
            long start = System.nanoTime();

            assertThat(poll(simulator, 1, 1)).hasToString("15");
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(700));
        }
    }

    @Test
    void lostAnswersFailTheSender() {
        try (Run simulator = simulate("lost=1", 1)) {
            Run send = Run.of(
                    "", "send", "gcu:b?address=1&retries=0", "Hello", "--bus=b=tcp://127.0.0.1:" + portOf(simulator));

            assertThat(send.exitCode()).as(send.err.toString()).isEqualTo(1);
            assertThat(send.err.toString()).contains("no answer");
        }
    }

    @Test
    void theSeedDecidesWhichFramesAreHit() throws IOException {
        try (Run first = simulate("corrupted=0.5", 7);
                Run same = simulate("corrupted=0.5", 7);
                Run other = simulate("corrupted=0.5", 8)) {
            Bytes answers = poll(first, 24, 1);

            assertThat(answers.toString()).contains("14", "15");
            assertThat(poll(same, 24, 1)).isEqualTo(answers);
            assertThat(poll(other, 24, 1)).isNotEqualTo(answers);
        }
    }

    @ParameterizedTest
    @CsvSource({"lots=0.1, lots", "lost=2, lost", "lost, lost", "delay=soon, soon"})
    void aMistakeIsNamed(String faults, String named) {
        Run run = Run.of("", "simulate", "gcu", "--port=0", "--seconds=0", "--faults=" + faults);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err.toString()).hasLineCount(1).contains(named);
    }
}
