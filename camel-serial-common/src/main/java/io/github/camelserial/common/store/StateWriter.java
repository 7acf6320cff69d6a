package io.github.camelserial.common.store;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Command;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes to a store in the background. All that changes during one write goes into the next, so a slow disk makes the
 * writes larger, not more.
 *
 * @param <C> the device's commands
 */
@Internal
public final class StateWriter<C extends Command> {
    private static final Logger LOG = LoggerFactory.getLogger(StateWriter.class);

    private final StateStore store;
    private final StateCodec<C> codec;
    private final Executor executor;

    /** Held for the length of a write, and guards the fields up to the next blank line. */
    private final Object writing = new Object();

    private final Map<String, StoredDevice<C>> written = new HashMap<>();
    private boolean failing;
    private boolean closed;

    // Guarded by this.
    private Map<String, Supplier<StoredDevice<C>>> changed = new HashMap<>();
    private CompletableFuture<@Nullable Void> next = new CompletableFuture<>();
    private CompletableFuture<@Nullable Void> latest = CompletableFuture.completedFuture(null);
    private boolean scheduled;

    public StateWriter(StateStore store, StateCodec<C> codec, Executor executor) {
        this.store = store;
        this.codec = codec;
        this.executor = executor;
    }

    /** Opens the store, and passes on what it holds. */
    public void open(BiConsumer<String, StoredDevice<C>> reader) throws IOException {
        store.open((key, record) -> reader.accept(key, codec.read(record)));
    }

    /** Has a device written. Its state is asked for when the write begins, on the writer's thread. */
    public synchronized void changed(String key, Supplier<StoredDevice<C>> state) {
        changed.put(key, state);
        schedule();
    }

    /** Ends once all changes so far are stored, or with the failure of their write. */
    public synchronized CompletableFuture<@Nullable Void> stored() {
        if (changed.isEmpty()) {
            return latest;
        }
        schedule();
        return next;
    }

    /** Writes what is left on the caller's thread, and closes the store. */
    public void close() {
        synchronized (writing) {
            write();
            closed = true;
            try {
                store.close();
            } catch (IOException e) {
                LOG.warn("Cannot close {}: {}", store, e.getMessage());
            }
        }
    }

    private void schedule() {
        if (!scheduled) {
            scheduled = true;
            try {
                executor.execute(this::writeInBackground);
            } catch (RejectedExecutionException e) {
                LOG.debug("The context is stopping, so closing {} will write it", store, e);
            }
        }
    }

    private void writeInBackground() {
        boolean good;
        synchronized (writing) {
            good = write();
        }
        synchronized (this) {
            scheduled = false;
            // What has failed is tried again when somebody waits for it, rather than in a loop.
            if (!changed.isEmpty() && (good || next.getNumberOfDependents() > 0)) {
                schedule();
            }
        }
    }

    private boolean write() {
        Map<String, Supplier<StoredDevice<C>>> batch;
        CompletableFuture<@Nullable Void> done;
        synchronized (this) {
            batch = changed;
            done = next;
            changed = new HashMap<>();
            next = new CompletableFuture<>();
            latest = done;
        }
        try {
            store(batch);
            done.complete(null);
            return true;
        } catch (IOException | RuntimeException e) {
            if (!failing) {
                LOG.warn("Cannot write {}, so a restart would forget what is sent now: {}", store, e.getMessage());
            }
            failing = true;
            synchronized (this) {
                batch.forEach(changed::putIfAbsent);
            }
            done.completeExceptionally(new IOException(store + ": " + e.getMessage(), e));
            return false;
        }
    }

    private void store(Map<String, Supplier<StoredDevice<C>>> batch) throws IOException {
        Map<String, StoredDevice<C>> states = new HashMap<>();
        Map<String, String> records = new TreeMap<>();
        batch.forEach((key, source) -> {
            StoredDevice<C> state = source.get();
            if (!state.equals(written.get(key))) {
                states.put(key, state);
                records.put(key, codec.write(state));
            }
        });
        if (records.isEmpty()) {
            return;
        } else if (closed) {
            throw new IOException("the bus has stopped");
        }
        written.keySet().removeAll(states.keySet());
        store.write(records);
        written.putAll(states);
        if (failing) {
            failing = false;
            LOG.info("{} can be written again", store);
        }
    }
}
