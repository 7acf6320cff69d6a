package io.github.camelserial.signs.notice;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.signs.inventory.SafeFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The file {@code notices.state}: its format, a line with the time of writing and the layers that signs may still have a notice on, and a notice for each further line. */
@Internal
public final class NoticeStore implements AutoCloseable {

    private static final String FORMAT = "# camel-signs notices ";
    private static final String VERSION = "1";
    private static final String LAYERS = "layers";

    private static final String WRITTEN = "written";

    private final @Nullable Path file;
    private final @Nullable FileChannel lock;
    private Notices notices = Notices.NONE;
    private Set<Integer> layers = Set.of();
    private Instant written = Instant.EPOCH;

    /** Without a folder it keeps them in memory. An {@link IOException} says why the stored ones cannot be had. */
    public NoticeStore(@Nullable Path folder) throws IOException {
        file = folder == null ? null : Files.createDirectories(folder).resolve("notices.state");
        lock = folder == null
                ? null
                : FileChannel.open(folder.resolve("notices.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (lock != null && lock.tryLock() == null) {
                throw new OverlappingFileLockException();
            } else if (file != null && Files.exists(file)) {
                read(file);
            }
        } catch (OverlappingFileLockException e) {
            close();
            throw new IOException("another network uses the state folder " + folder, e);
        } catch (IOException | IllegalArgumentException e) {
            close();
            throw new IOException(
                    file + " cannot be read: " + e.getMessage() + ". Move it away to start without its notices", e);
        }
    }

    public synchronized Notices notices() {
        return notices;
    }

    /** A notice may be withdrawn just before a crash, and so still lie on its signs at the next start. */
    public synchronized Set<Integer> layersInUse() {
        return layers;
    }

    /** A time that is known to have passed, for a machine that has started without the time of day. */
    public synchronized Instant written() {
        return written;
    }

    /** Stores them, and only then counts them as the present ones. */
    public synchronized void replace(Notices next, Instant now) throws IOException {
        if (!next.equals(notices)) {
            write(next, Stream.concat(layers.stream(), next.list().stream().map(Notice::layer)), now);
        }
    }

    /** Notes that every sign has been told what those notices come to. */
    public synchronized void settled(Notices told, Instant now) throws IOException {
        if (told.equals(notices)) {
            write(notices, notices.list().stream().map(Notice::layer), now);
        }
    }

    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
    }

    private void write(Notices next, Stream<Integer> used, Instant now) throws IOException {
        Set<Integer> nextLayers = used.collect(Collectors.toCollection(TreeSet::new));
        if (file != null) {
            SafeFiles.replace(
                    file,
                    Stream.concat(
                                    Stream.of(
                                            FORMAT + VERSION,
                                            Json.write(new TreeMap<>(Map.of(LAYERS, nextLayers, WRITTEN, now)))),
                                    next.list().stream().map(Json::write))
                            .collect(Collectors.joining("\n", "", "\n")));
        }
        notices = next;
        layers = nextLayers;
        written = now;
    }

    private void read(Path stored) throws IOException {
        List<String> lines = Files.readAllLines(stored);
        if (lines.size() < 2 || !lines.get(0).equals(FORMAT + VERSION)) {
            throw new IOException("it is not of version " + VERSION + ", which this release reads");
        }
        layers = fields(lines.get(1)).get(LAYERS) instanceof List<?> listed
                ? listed.stream().map(layer -> Typed.whole(LAYERS, layer)).collect(Collectors.toSet())
                : Set.of();
        written = Objects.requireNonNullElse(
                NoticeFields.instant(WRITTEN, fields(lines.get(1)).get(WRITTEN), () -> ZoneOffset.UTC), written);
        for (String line : lines.subList(2, lines.size())) {
            notices = notices.with(NoticeFields.read(fields(line), Instant.EPOCH, () -> ZoneOffset.UTC));
        }
    }

    private static Map<String, Object> fields(String line) throws IOException {
        if (!(Json.parse(line) instanceof Map<?, ?> object)) {
            throw new IOException("a line is no JSON object");
        }
        Map<String, Object> fields = new HashMap<>();
        object.forEach((name, value) -> fields.put(String.valueOf(name), value));
        return fields;
    }
}
