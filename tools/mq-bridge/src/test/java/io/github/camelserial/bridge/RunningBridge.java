package io.github.camelserial.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.cli.Cli;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;

/** The command, in this process or in one of its own. */
abstract class RunningBridge implements AutoCloseable {

    abstract String log();

    abstract boolean isAlive();

    @Override
    public abstract void close();

    final String tail() {
        String log = log();
        return log.substring(Math.max(0, log.length() - 3000));
    }

    final RunningBridge awaitLog(String text) {
        try {
            await().atMost(Duration.ofSeconds(90))
                    .pollInterval(Duration.ofMillis(20))
                    .until(() -> log().contains(text) || !isAlive());
            assertThat(log()).contains(text);
            return this;
        } catch (RuntimeException | AssertionError e) {
            close();
            throw new AssertionError("no '" + text + "' in:\n" + log(), e);
        }
    }

    /** Starts it on a thread. Closing stops it in order, as a signal would. */
    static RunningBridge here(List<String> arguments) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log, true);
        Thread thread = new Thread(() -> Cli.run(new MqBridge(), out, out, arguments.toArray(String[]::new)));
        thread.start();
        return new RunningBridge() {
            @Override
            String log() {
                return log.toString();
            }

            @Override
            boolean isAlive() {
                return thread.isAlive();
            }

            @Override
            public void close() {
                thread.interrupt();
                Wall.eventually(() -> assertThat(thread.isAlive()).isFalse());
            }
        };
    }

    /** Runs a command that must be refused as bad input, and returns what it printed. */
    static String refusal(String... arguments) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log, true);
        assertThat(Cli.run(new MqBridge(), out, out, arguments))
                .as(log::toString)
                .isEqualTo(2);
        return log.toString();
    }
}
