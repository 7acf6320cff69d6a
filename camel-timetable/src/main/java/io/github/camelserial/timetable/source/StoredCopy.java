package io.github.camelserial.timetable.source;

import io.github.camelserial.timetable.fetch.Validators;
import io.github.camelserial.timetable.model.FeedException;
import io.github.camelserial.timetable.model.Notes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The last good copy of a URL's timetable: the zip file as it came, and beside it what the server said of it. Their
 * name is a hash of the URL, which may hold a key.
 */
final class StoredCopy {

    /** The first line of the validators' file. A file with another counts as none, which costs one download. */
    private static final String FORMAT = "# camel-timetable validators 1";

    /** Several times the largest national feeds. */
    private static final long LARGEST = 4L << 30;

    private static final Duration ABANDONED = Duration.ofDays(1);

    private final Path folder;
    private final String name;

    /** Without a {@code stated} folder it uses the user's cache, and failing that a temporary one. */
    StoredCopy(String url, @Nullable Path stated, Notes notes) throws IOException {
        name = UUID.nameUUIDFromBytes(url.getBytes(StandardCharsets.UTF_8)).toString();
        Path wanted = stated != null ? stated : userCache().resolve("camel-timetable");
        if (isWritable(wanted)) {
            folder = wanted;
        } else if (stated != null) {
            throw new IllegalArgumentException("cannot write to the cache folder " + stated);
        } else {
            folder = Files.createTempDirectory("camel-timetable");
            notes.warn("cannot write to " + wanted
                    + ", so the next start needs the timetable's server; name a cache folder.");
        }
    }

    Path file() {
        return folder.resolve(name + ".zip");
    }

    boolean exists() {
        return Files.isRegularFile(file());
    }

    /** Tells a file from any that takes its place, and stays the same when it is moved. */
    static Object version(Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        return List.of(attributes.size(), attributes.lastModifiedTime(), Optional.ofNullable(attributes.fileKey()));
    }

    boolean equalsFile(Path other) throws IOException {
        return exists() && Files.mismatch(file(), other) < 0;
    }

    Validators validators() {
        try {
            List<String> lines = Files.readAllLines(validatorsFile());
            return exists() && lines.size() == 3 && lines.get(0).equals(FORMAT)
                    ? new Validators(lines.get(1), lines.get(2))
                    : Validators.NONE;
        } catch (IOException e) {
            return Validators.NONE;
        }
    }

    /** An empty file for a download. Those that a killed process has left are removed. */
    Path newPart() throws IOException {
        Files.createDirectories(folder);
        try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, name + "*.part")) {
            for (Path part : parts) {
                if (part.toFile().lastModified() < System.currentTimeMillis() - ABANDONED.toMillis()) {
                    Files.deleteIfExists(part);
                }
            }
        }
        return Files.createTempFile(folder, name, ".part");
    }

    static Path write(InputStream in, Path part) throws IOException {
        try (OutputStream out = Files.newOutputStream(part)) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                size += count;
                if (size > LARGEST) {
                    throw new FeedException("sends more than 4 GB");
                }
                try {
                    out.write(buffer, 0, count);
                } catch (IOException e) {
                    throw new FeedException("cannot be stored in " + part.getParent() + ": " + e.getMessage());
                }
            }
        }
        return part;
    }

    /** In this order, no crash leaves validators beside a copy that they are not about. */
    void replace(Path part, Validators validators) throws IOException {
        try (FileChannel channel = FileChannel.open(part, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        Files.deleteIfExists(validatorsFile());
        Files.move(part, file(), StandardCopyOption.ATOMIC_MOVE);
        note(validators);
    }

    /** Notes what the server now says of this very copy. */
    void note(Validators validators) throws IOException {
        Files.write(validatorsFile(), List.of(FORMAT, validators.etag(), validators.lastModified()));
    }

    void delete() throws IOException {
        Files.deleteIfExists(file());
    }

    private Path validatorsFile() {
        return folder.resolve(name + ".validators");
    }

    /** The first variable is systemd's. */
    private static Path userCache() {
        return Stream.of("CACHE_DIRECTORY", "XDG_CACHE_HOME")
                .map(System::getenv)
                .filter(value -> value != null && !value.isEmpty())
                .map(Path::of)
                .findFirst()
                .orElse(Path.of(System.getProperty("user.home"), ".cache"));
    }

    private static boolean isWritable(Path folder) {
        try {
            // The JDK gives "?" as the home of a user that has none.
            return !folder.startsWith("?") && Files.isWritable(Files.createDirectories(folder));
        } catch (IOException e) {
            return false;
        }
    }
}
