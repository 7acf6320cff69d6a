package io.github.camelserial.common.store;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** File operations that have reached the disk when they return. They use streams, since an interrupt closes a channel. */
class Disk {
    private static final Logger LOG = LoggerFactory.getLogger(Disk.class);

    /** On POSIX, closing any handle of a file drops the process's lock on it, so a second is never opened. */
    private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

    /** Makes the file's folder, and locks the file until the result is closed or the process ends. */
    final Closeable lock(Path file) throws IOException {
        Path real = makeFolder(file).toRealPath().resolve(file.getFileName());
        if (!LOCKED.add(real)) {
            throw inUse(file);
        }
        try {
            RandomAccessFile handle = hold(real);
            return () -> {
                try (handle) {
                    LOG.debug("Unlocking {}", real);
                } finally {
                    LOCKED.remove(real);
                }
            };
        } catch (IOException | RuntimeException e) {
            LOCKED.remove(real);
            throw e;
        }
    }

    final void append(Path file, byte[] bytes) throws IOException {
        write(file, bytes, true);
    }

    /** At any moment the file has all of its old content or all of the new. */
    final void replace(Path file, Path draft, byte[] bytes) throws IOException {
        Path folder = makeFolder(file);
        try {
            write(draft, bytes, false);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // A failure to tidy up would hide the cause.
            LOG.debug("Removed {}: {}", draft, draft.toFile().delete());
            throw e;
        }
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        } catch (IOException e) {
            // Windows opens no folders.
            LOG.debug("Cannot flush {}", folder, e);
        }
    }

    void write(Path file, byte[] bytes, boolean append) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile(), append)) {
            out.write(bytes);
            out.getFD().sync();
        }
    }

    private static Path makeFolder(Path file) throws IOException {
        Path folder = Objects.requireNonNull(file.getParent());
        if (Files.isDirectory(folder)) {
            return folder;
        } else if (Files.exists(folder)) {
            throw new IOException(folder + " is a file, not a folder");
        }
        try {
            return Files.createDirectories(folder);
        } catch (FileSystemException e) {
            String reason =
                    Objects.requireNonNullElse(e.getReason(), e.getClass().getSimpleName());
            throw new IOException("the folder " + folder + " cannot be made: " + reason, e);
        }
    }

    private static RandomAccessFile hold(Path file) throws IOException {
        RandomAccessFile handle = new RandomAccessFile(file.toFile(), "rw");
        try {
            if (handle.getChannel().tryLock() == null) {
                throw inUse(file);
            }
            return handle;
        } catch (IOException | RuntimeException e) {
            handle.close();
            throw e;
        }
    }

    private static IOException inUse(Path file) {
        return new IOException(
                "another application holds " + file + ": stop it, or give this bus another name or folder");
    }
}
