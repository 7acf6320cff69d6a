package io.github.camelserial.common;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/**
 * The threads on which exchanges go on once a bus is done with them.
 *
 * <p>Their number is bounded. But a route on one of them may send another message and wait for it, and if all did that,
 * none would be left to end the waits. So a message from a callback that is still running goes on in the next of a few
 * pools, each of which is made when it is first needed.
 */
final class CallbackPool {
    private static final int LEVELS = 4;
    private static final ThreadLocal<@Nullable Callback> CURRENT = new ThreadLocal<>();

    private final AtomicReferenceArray<@Nullable ExecutorService> pools = new AtomicReferenceArray<>(LEVELS);
    private @Nullable CamelContext context;
    private int threads;

    private static final class Callback implements Runnable {
        private final Runnable task;
        private final int level;
        private volatile boolean ended;

        Callback(Runnable task, int level) {
            this.task = task;
            this.level = level;
        }

        @Override
        public void run() {
            CURRENT.set(this);
            try {
                task.run();
            } finally {
                ended = true;
                CURRENT.remove();
            }
        }
    }

    synchronized void start(CamelContext started, int size) {
        context = started;
        threads = size;
    }

    synchronized void stop() {
        for (int level = 0; level < LEVELS; level++) {
            ExecutorService pool = pools.getAndSet(level, null);
            if (pool != null && context != null) {
                context.getExecutorServiceManager().shutdown(pool);
            }
        }
        context = null;
    }

    /** For what the calling thread is about to send. */
    Executor forSender() {
        Callback sender = CURRENT.get();
        return task -> execute(task, sender == null || sender.ended ? 0 : (sender.level + 1) % LEVELS);
    }

    private void execute(Runnable task, int level) {
        ExecutorService pool = pools.get(level);
        pool = pool == null ? create(level) : pool;
        try {
            if (pool == null) {
                task.run();
            } else {
                pool.execute(new Callback(task, level));
            }
        } catch (RejectedExecutionException stopped) {
            task.run();
        }
    }

    private synchronized @Nullable ExecutorService create(int level) {
        if (pools.get(level) == null && context != null) {
            pools.set(level, ThreadPools.fixed(context, this, "SerialBusCallback", threads));
        }
        return pools.get(level);
    }
}
