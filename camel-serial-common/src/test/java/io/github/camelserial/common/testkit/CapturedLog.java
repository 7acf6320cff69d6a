package io.github.camelserial.common.testkit;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** What is logged from now until it is closed. */
public final class CapturedLog implements AutoCloseable {
    private final PrintStream original = System.err;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    public CapturedLog() {
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    }

    public List<String> lines() {
        return log.toString(StandardCharsets.UTF_8).lines().toList();
    }

    public List<String> warnings() {
        return lines().stream().filter(line -> line.contains(" WARN ")).toList();
    }

    @Override
    public void close() {
        System.setErr(original);
    }
}
