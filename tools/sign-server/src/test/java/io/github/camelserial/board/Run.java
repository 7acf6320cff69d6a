package io.github.camelserial.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.cli.Cli;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ThrowingRunnable;

/** One run of the command, in this process. */
final class Run implements AutoCloseable {
    final StringWriter out = new StringWriter();
    final StringWriter err = new StringWriter();
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final Future<Integer> exitCode;

    Run(String... args) {
        exitCode = thread.submit(() -> Cli.run(new DepartureBoard(), new PrintWriter(out), new PrintWriter(err), args));
        thread.shutdown();
    }

    int exitCode() throws Exception {
        return exitCode.get();
    }

    /** Waits for the assertion to hold, but gives up at once if the command ends. */
    void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofMinutes(2))
                .failFast(() -> assertThat(exitCode).as(err.toString()).isNotDone())
                .untilAsserted(assertion);
    }

    @Override
    public void close() throws InterruptedException {
        thread.shutdownNow();
        assertThat(thread.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }
}
