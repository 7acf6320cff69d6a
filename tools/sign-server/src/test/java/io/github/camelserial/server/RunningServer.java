package io.github.camelserial.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.camelserial.bridge.MqBridge;
import io.github.camelserial.cli.Cli;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The command, in this process or in one of its own. */
public abstract class RunningServer implements AutoCloseable {

    public abstract String log();

    public abstract boolean isAlive();

    @Override
    public abstract void close();

    public final String tail() {
        String log = log();
        return log.substring(Math.max(0, log.length() - 3000));
    }

    public final RunningServer awaitLog(String text) {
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

    /** The address of its page, which ends with a slash. */
    public final String address() {
        return awaitLog("See it in a browser").log().replaceFirst("(?s).*See it in a browser: (\\S+).*", "$1");
    }

    /** Starts {@code sign-server} on any port, and waits until it is ready. */
    public static RunningServer signServer(Object... arguments) {
        return here(
                        new SignServer(),
                        Stream.concat(Stream.of("--http-port=0"), Stream.of(arguments))
                                .map(String::valueOf)
                                .toList())
                .awaitLog("Ready.");
    }

    /** Starts {@code mq-bridge}. */
    public static RunningServer here(List<String> arguments) {
        return here(new MqBridge(), arguments);
    }

    /** Starts it on a thread. Closing stops it in order, as a signal would. */
    private static RunningServer here(Object command, List<String> arguments) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log, true);
        Thread thread = new Thread(() -> Cli.run(command, out, out, arguments.toArray(String[]::new)));
        thread.start();
        return new RunningServer() {
            @Override
            public String log() {
                return log.toString();
            }

            @Override
            public boolean isAlive() {
                return thread.isAlive();
            }

            @Override
            public void close() {
                thread.interrupt();
                await().atMost(Duration.ofSeconds(25)).until(() -> !thread.isAlive());
            }
        };
    }

    /** Runs a command that must be refused as bad input, and returns what it printed. */
    public static String refusal(String... arguments) {
        return refusal(new MqBridge(), arguments);
    }

    public static String refusal(Callable<Integer> command, String... arguments) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log, true);
        assertThat(Cli.run(command, out, out, arguments)).as(log::toString).isEqualTo(2);
        return log.toString();
    }
}
