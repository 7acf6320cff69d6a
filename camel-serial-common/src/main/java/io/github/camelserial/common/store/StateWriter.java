package io.github.camelserial.common.store;

import io.github.camelserial.common.log.LogSnapshot;
import io.github.camelserial.common.log.Recipient;
import io.github.camelserial.common.message.Command;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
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
final class StateWriter<C extends Command> {
    private static final Logger LOG = LoggerFactory.getLogger(StateWriter.class);

    private final StoredLogs<C> store;
    private final Executor executor;

    /** Held for the length of a write, and guards the fields up to the next blank line. */
    private final Object writing = new Object();

    private boolean failing;
    private boolean closed;

    // Guarded by this.
    private Map<Recipient, Supplier<LogSnapshot<C>>> changed = new HashMap<>();
    private CompletableFuture<@Nullable Void> next = new CompletableFuture<>();
    private CompletableFuture<@Nullable Void> latest = CompletableFuture.completedFuture(null);
    private boolean stale;
    private boolean scheduled;

    StateWriter(StoredLogs<C> store, Executor executor) {
        this.store = store;
        this.executor = executor;
    }

    /** Has a log written. Its snapshot is asked for when the write begins, on the writer's thread. */
    synchronized void changed(Recipient recipient, Supplier<LogSnapshot<C>> snapshot) {
        changed.put(recipient, snapshot);
        schedule();
    }

    /** Has all written again, since the times in the store are by a wall clock that has been set. */
    synchronized void rewrite() {
        stale = true;
        schedule();
    }

    /** Ends once all changes so far are stored, or with the failure of their write. */
    synchronized CompletableFuture<@Nullable Void> stored() {
        if (changed.isEmpty()) {
            return latest;
        }
        schedule();
        return next;
    }

    /** Writes what is left on the caller's thread, and closes the store. */
    void close() {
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
            if ((stale || !changed.isEmpty()) && (good || next.getNumberOfDependents() > 0)) {
                schedule();
            }
        }
    }

    private boolean write() {
        Map<Recipient, Supplier<LogSnapshot<C>>> batch;
        CompletableFuture<@Nullable Void> done;
        boolean all;
        synchronized (this) {
            all = stale;
            stale = false;
            batch = changed;
            done = next;
            changed = new HashMap<>();
            next = new CompletableFuture<>();
            latest = done;
        }
        try {
            store(batch, all);
            done.complete(null);
            return true;
        } catch (IOException | RuntimeException e) {
            if (!failing) {
                LOG.warn("Cannot write {}, so a restart would forget what is sent now: {}", store, e.getMessage());
            }
            failing = true;
            synchronized (this) {
                batch.forEach(changed::putIfAbsent);
                stale |= all;
            }
            done.completeExceptionally(new IOException(store + ": " + e.getMessage(), e));
            return false;
        }
    }

    private void store(Map<Recipient, Supplier<LogSnapshot<C>>> batch, boolean all) throws IOException {
        if (closed && !batch.isEmpty()) {
            throw new IOException("the bus has stopped");
        }
        Map<Recipient, LogSnapshot<C>> snapshots = new HashMap<>();
        batch.forEach((recipient, snapshot) -> snapshots.put(recipient, snapshot.get()));
        if (!closed && store.write(snapshots, all) && failing) {
            failing = false;
            LOG.info("{} can be written again", store);
        }
    }
}
