package io.github.camelserial.signs.inventory;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The copy of a network's last good files, in its state folder. Since only the file itself names that folder, a note in
 * the user's cache folder says where it is.
 */
final class LastGood {

    private static final Logger LOG = LoggerFactory.getLogger(LastGood.class);
    private static final String NAME = "inventory.last-good";

    /** The copy from before a sign's port or address was mistyped, which alone still says where that sign hangs. */
    private static final String WIRED = "inventory.last-wired";

    private static final String FORMAT = "# camel-signs inventory 1";
    private static final Pattern STATE = Pattern.compile("(?m)^state: +[\"']?([^\"'#\\r\\n]+)");

    private final Path file;
    private final Path note;

    LastGood(Path file) {
        this.file = file;
        Path cache = Stream.of("CACHE_DIRECTORY", "XDG_CACHE_HOME")
                .map(System::getenv)
                .filter(value -> value != null && !value.isEmpty())
                .map(Path::of)
                .findFirst()
                .orElse(Path.of(System.getProperty("user.home"), ".cache"));
        note = cache.resolve("camel-signs")
                .resolve(UUID.nameUUIDFromBytes(file.toAbsolutePath().toString().getBytes(StandardCharsets.UTF_8))
                        .toString());
    }

    /**
     * A line for each file: its name, a space, and its bytes in Base64.
     *
     * @param whole false if a sign stays where an earlier file has put it
     */
    void store(@Nullable Path state, Map<Path, byte[]> contents, boolean whole) {
        if (state == null) {
            return;
        }
        StringBuilder text = new StringBuilder(FORMAT + "\n");
        contents.forEach((path, bytes) -> text.append(path.getFileName())
                .append(' ')
                .append(Base64.getEncoder().encodeToString(bytes))
                .append('\n'));
        try {
            Optional<String> before =
                    whole || Files.exists(state.resolve(WIRED)) ? Optional.empty() : text(state.resolve(NAME));
            if (before.isPresent()) {
                SafeFiles.replace(state.resolve(WIRED), before.get());
            }
            SafeFiles.replace(state.resolve(NAME), text.toString());
            if (whole) {
                Files.deleteIfExists(state.resolve(WIRED));
            }
        } catch (IOException e) {
            LOG.warn("No copy of the inventory can be kept in {}: {}", state, e.toString());
        }
        try {
            SafeFiles.replace(note, state.toAbsolutePath().toString());
        } catch (IOException e) {
            LOG.debug("{} cannot be written", note, e);
        }
    }

    /** {@code state} is null if the file cannot be read. */
    Optional<InventoryFile.Contents> load(@Nullable Path state) {
        return (state != null
                        ? Stream.of(state)
                        : Stream.concat(namedInBrokenFile().stream(), text(note).map(Path::of).stream()))
                .flatMap(folder -> read(folder.resolve(NAME)).stream())
                .findFirst();
    }

    /** The latest copy that was whole, if the present one is not. */
    Optional<InventoryFile.Contents> loadWired(@Nullable Path state) {
        return Optional.ofNullable(state).flatMap(folder -> read(folder.resolve(WIRED)));
    }

    private static Optional<InventoryFile.Contents> read(Path copy) {
        return text(copy)
                .filter(text -> text.startsWith(FORMAT + "\n"))
                .map(text -> path -> text.lines()
                        .filter(line -> line.substring(0, Math.max(0, line.lastIndexOf(' ')))
                                .equals(String.valueOf(path.getFileName())))
                        .map(line -> Base64.getDecoder().decode(line.substring(line.lastIndexOf(' ') + 1)))
                        .findFirst()
                        .orElseThrow(() -> new NoSuchFileException(path.toString())));
    }

    private Optional<Path> namedInBrokenFile() {
        return text(file)
                .map(STATE::matcher)
                .filter(Matcher::find)
                .map(found -> file.resolveSibling(found.group(1).strip()));
    }

    private static Optional<String> text(Path path) {
        try {
            return Optional.of(Files.readString(path));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
