package io.github.camelserial.server.bridge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;

/** The wall clock of a child process, through libfaketime. */
final class WallClock {

    /** Names libfaketimeMT.so.1. Without it the clock cannot be set. */
    static final String LIBRARY = System.getenv("LIBFAKETIME");

    private final Path file;

    WallClock(Path folder) throws IOException {
        file = folder.resolve("clock");
        set(0);
    }

    Map<String, String> environment() {
        return LIBRARY == null
                ? Map.of()
                : Map.of(
                        "LD_PRELOAD", LIBRARY,
                        "FAKETIME_TIMESTAMP_FILE", file.toString(),
                        "FAKETIME_CACHE_DURATION", "1",
                        "NO_FAKE_STAT", "1",
                        "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                        "FAKETIME_FORCE_MONOTONIC_FIX", "0");
    }

    /** Sets it that many seconds from the true time. The process sees that within a second. */
    void set(int seconds) throws IOException {
        Path next = Files.writeString(file.resolveSibling("clock.new"), String.format("%+d%n", seconds));
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
