package io.github.camelserial.timetable.source;

import io.github.camelserial.timetable.gtfs.Schedule;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A timetable on disk. One that is still being written fails, and is read again once it has changed further. */
final class FileOrigin implements Origin {

    private static final Duration PAUSE = Duration.ofSeconds(2);
    private static final int FOLDER_DEPTH = 2;

    private final Path path;
    private String tried = "";
    private @Nullable IllegalArgumentException failure;

    FileOrigin(Path path) {
        this.path = path;
    }

    @Override
    public Schedule read(Reader reader, Timing timing) throws IOException {
        String version = version();
        try {
            Schedule schedule = reader.read(path);
            tried = version;
            failure = null;
            return schedule;
        } catch (IllegalArgumentException | OutOfMemoryError e) {
            // A reading that was stopped says nothing of the file.
            if (!Thread.currentThread().isInterrupted()) {
                tried = version;
                failure = e instanceof IllegalArgumentException mistake ? mistake : Origin.tooLarge();
            }
            throw e;
        }
    }

    @Override
    public @Nullable Schedule readNewer(Reader reader, Timing timing) throws IOException {
        if (!version().equals(tried)) {
            return read(reader, timing);
        } else if (failure != null) {
            throw failure;
        }
        return null;
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public Duration pause(Timing timing) {
        return PAUSE;
    }

    private String version() {
        return tables(path.toFile(), FOLDER_DEPTH)
                .map(file -> file.getName() + " " + file.length() + " " + file.lastModified())
                .collect(Collectors.joining());
    }

    /** Other files in a folder, such as a live feed, may change as they like. */
    private static Stream<File> tables(File file, int depth) {
        File[] inside = depth == 0 ? null : file.listFiles();
        return inside == null
                ? Stream.of(file)
                : Stream.of(inside)
                        .sorted()
                        .filter(entry -> entry.isDirectory() || entry.getName().matches("(?i).*\\.txt"))
                        .flatMap(entry -> tables(entry, depth - 1));
    }
}
