package io.github.camelserial.common.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** A pseudo-terminal behind a symbolic link, as udev gives one to a USB adapter. */
final class PtyFarEnd implements FarEnd {
    private final Consumer<byte[]> fromHost;
    private final Path link;
    private final AtomicReference<PseudoTerminal> terminal = new AtomicReference<>();
    private Path lastPath;

    PtyFarEnd(Consumer<byte[]> fromHost) {
        this.fromHost = fromHost;
        try {
            link = Files.createTempDirectory("far-end").resolve("adapter");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        plugIn();
    }

    @Override
    public String port() {
        return "serial:" + link;
    }

    @Override
    public void send(byte[] bytes) {
        PseudoTerminal current = terminal.get();
        if (current != null) {
            current.send(bytes);
        }
    }

    @Override
    public void unplug() {
        PseudoTerminal current = terminal.getAndSet(null);
        if (current != null) {
            delete(link);
            current.close();
        }
    }

    @Override
    public synchronized void plugIn() {
        if (terminal.get() != null) {
            return;
        }
        PseudoTerminal next = new PseudoTerminal(fromHost);
        if (next.path().equals(lastPath)) {
            // The system hands out the lowest free number, but the link is to point elsewhere.
            PseudoTerminal sameName = next;
            next = new PseudoTerminal(fromHost);
            sameName.close();
        }
        lastPath = next.path();
        terminal.set(next);
        try {
            Files.createSymbolicLink(link, lastPath);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public int connections() {
        PseudoTerminal current = terminal.get();
        return current != null && current.isConnected() ? 1 : 0;
    }

    @Override
    public void close() {
        unplug();
        delete(link.getParent());
    }

    private static void delete(Path path) {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
