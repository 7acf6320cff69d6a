package io.github.camelserial.board.gtfs;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The files of a GTFS feed. Each can be read several times.
 *
 * @deprecated use the {@code timetable:} endpoint of {@code camel-timetable}
 */
@Deprecated(since = "1.2.0")
public interface Feed extends Closeable {

    /** Opens a zip file or a folder. The tables may lie in a folder inside it. */
    static Feed open(Path path) throws IOException {
        var files = io.github.camelserial.timetable.gtfs.Feed.open(path);
        return new Feed() {
            @Override
            public Optional<Content> file(String name) throws IOException {
                return files.file(name).map(content -> new Content(content.stream(), content.size()));
            }

            @Override
            public void close() throws IOException {
                files.close();
            }
        };
    }

    /** The file of that name, such as {@code stops.txt}, if the feed has it. */
    Optional<Content> file(String name) throws IOException;

    @Override
    default void close() throws IOException {}

    /** An open file, with its size in bytes. */
    record Content(InputStream stream, long size) {}
}
