package io.github.camelserial.bridge;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.camelserial.common.store.Journal;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The messages that wait for their devices, in a file of the same form as the components' state. Without a folder it
 * stores nothing.
 */
final class WaitingStore implements Closeable {

    private static final int VERSION = 1;

    private static final ObjectMapper JSON =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private final @Nullable Journal journal;
    private final Executor writer;
    private final Object writing = new Object();
    private Map<String, String> changed = new HashMap<>();
    private CompletableFuture<?> latest = CompletableFuture.completedFuture(null);
    private boolean scheduled;

    /**
     * What is stored of a message.
     *
     * @param repeatTo the address of the one device that it is stated to again, or null
     * @param begun whether it may have been carried out, although it must not be twice
     */
    record Entry(Inbound message, @Nullable String repeatTo, boolean begun) {}

    /** {@code writer} runs one task at a time. */
    WaitingStore(@Nullable Path folder, String bus, Executor writer) {
        journal = folder == null ? null : new Journal(folder.resolve(bus + ".waiting"), VERSION);
        this.writer = writer;
    }

    /** Takes the file's lock, and returns its messages by their place in the order. */
    SortedMap<Long, Entry> open() throws IOException {
        SortedMap<Long, Entry> entries = new TreeMap<>();
        if (journal != null) {
            journal.open((key, record) -> entries.put(Long.valueOf(key), read(record)));
        }
        return entries;
    }

    void put(long key, Entry entry) {
        try {
            change(key, journal == null ? "" : JSON.writeValueAsString(entry));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    void remove(long key) {
        change(key, "");
    }

    /** Ends once all changes so far are on the disk. A write that has failed is tried again. */
    synchronized CompletableFuture<?> stored() {
        if (!changed.isEmpty() && !scheduled) {
            latest = CompletableFuture.runAsync(this::write, writer);
            scheduled = true;
        }
        return latest;
    }

    @Override
    public void close() throws IOException {
        synchronized (writing) {
            try (journal) {
                write();
            }
        }
    }

    private synchronized void change(long key, String record) {
        if (journal != null) {
            changed.put(String.valueOf(key), record);
        }
    }

    private void write() {
        synchronized (writing) {
            Map<String, String> batch;
            synchronized (this) {
                batch = changed;
                changed = new HashMap<>();
                scheduled = false;
            }
            try {
                if (journal != null && !batch.isEmpty()) {
                    journal.write(batch);
                }
            } catch (IOException e) {
                synchronized (this) {
                    batch.forEach(changed::putIfAbsent);
                }
                throw new UncheckedIOException(journal + ": " + e.getMessage(), e);
            }
        }
    }

    private static Entry read(String record) {
        try {
            return JSON.readValue(record, Entry.class);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("it is not a waiting message", e);
        }
    }
}
