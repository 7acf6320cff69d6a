package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The files of a GTFS feed. Each can be read several times. */
@Internal
public interface Feed extends Closeable {
    /** Opens a zip file or a folder. The tables may lie in a folder inside it. */
    static Feed open(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new IllegalArgumentException("there is no timetable at " + path);
        }
        return Files.isDirectory(path) ? FileFeed.folder(path) : FileFeed.zip(path);
    }

    /** The file of that name, such as {@code stops.txt}, if the feed has it. */
    Optional<Content> file(String name) throws IOException;

    @Override
    default void close() throws IOException {}

    /** An open file, with its size in bytes. */
    record Content(InputStream stream, long size) {}
}
