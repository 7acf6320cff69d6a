package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Cli;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** One call of the tool in this JVM. Its output can be read while it runs. */
final class Run implements AutoCloseable {
    final StringWriter out = new StringWriter();
    final StringWriter err = new StringWriter();
    private final CompletableFuture<Integer> exit = new CompletableFuture<>();

    private final Thread thread;

    Run(InputStream in, String... args) {
        thread = new Thread(() -> exit.complete(
                Cli.run(new Serialctl(in), new PrintWriter(out, true), new PrintWriter(err, true), args)));
        thread.start();
    }

    /** Starts a command that runs until it is closed. */
    static Run start(String... args) {
        return new Run(InputStream.nullInputStream(), args);
    }

    @Override
    public void close() {
        thread.interrupt();
        exitCode();
    }

    /** Runs to the end, on that standard input. */
    static Run of(String input, String... args) {
        Run run = new Run(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), args);
        run.exitCode();
        return run;
    }

    int exitCode() {
        return exit.orTimeout(2, TimeUnit.MINUTES).join();
    }

    List<String> lines() {
        return out.toString().lines().toList();
    }
}
