package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes small files so that a crash leaves either the old one or the new. */
@Internal
public final class SafeFiles {

    private SafeFiles() {}

    /** The file can be read only by its owner, since it may hold keys. */
    public static void replace(Path file, String text) throws IOException {
        Path folder = Files.createDirectories(
                file.toAbsolutePath().resolveSibling(".").normalize());
        Path part = Files.createTempFile(folder, ".", ".new");
        try {
            Files.writeString(part, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
        try (FileChannel entries = FileChannel.open(folder, StandardOpenOption.READ)) {
            entries.force(true);
        } catch (AccessDeniedException onWindows) {
            // Windows cannot open a folder, and writes the move through by itself.
        }
    }
}
