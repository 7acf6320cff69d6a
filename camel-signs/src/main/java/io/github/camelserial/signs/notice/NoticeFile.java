package io.github.camelserial.signs.notice;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.store.StateStore;
import io.github.camelserial.signs.inventory.SafeFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The file {@code notices.state}, as a store whose one record is the whole file. */
@Internal
public final class NoticeFile implements StateStore {
    public static final String NAME = "notices.state";

    static final String KEY = "notices";

    private final Path folder;
    private @Nullable FileChannel lock;

    public NoticeFile(Path folder) {
        this.folder = folder;
    }

    /** The name of the same store in a cluster's database. */
    public static String storeOf(String network) {
        return "signs-" + network + ".notices";
    }

    @Override
    public void open(BiConsumer<String, String> reader) throws IOException {
        FileChannel channel = FileChannel.open(
                Files.createDirectories(folder).resolve("notices.lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        lock = channel;
        try {
            if (channel.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
        } catch (OverlappingFileLockException e) {
            throw new IOException("another network uses the state folder " + folder, e);
        }
        if (Files.exists(folder.resolve(NAME))) {
            reader.accept(KEY, new String(Files.readAllBytes(folder.resolve(NAME)), StandardCharsets.UTF_8));
        }
    }

    @Override
    public void write(Map<String, String> records) throws IOException {
        SafeFiles.replace(folder.resolve(NAME), Objects.requireNonNull(records.get(KEY)));
    }

    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
    }

    @Override
    public String toString() {
        return folder.resolve(NAME).toString();
    }
}
