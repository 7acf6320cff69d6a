package io.github.camelserial.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;

/** The process's stdout and stderr, in UTF-8 whatever the locale. */
final class StandardStreams {
    private static final AtomicLong ERROR_WRITES = new AtomicLong();

    private StandardStreams() {}

    static void install() {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
                ERROR_WRITES.incrementAndGet();
                super.write(bytes, offset, length);
            }
        });
    }

    /** A writer that flushes each line, and whose {@code checkError()} tells when the reader of a pipe has gone. */
    static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }

    /** A number that grows whenever something is written to stderr. */
    static long errorWrites() {
        return ERROR_WRITES.get();
    }

    /** Whether stdout understands cursor movements, as the launcher found out. */
    static boolean isTerminal() {
        return Boolean.getBoolean("camelserial.terminal");
    }
}
