package io.github.camelserial.common;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.ThreadPoolProfile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The threads on which exchanges go on once a bus is done with them.
 *
 * <p>Their number is bounded. But a route on one of them may send another message and wait for it, and if all did that,
 * none would be left to end the waits. So a message from a callback that is still running goes on in the next of a few
 * lanes, each with that bound.
 */
final class CallbackPool {
    private static final Logger LOG = LoggerFactory.getLogger(CallbackPool.class);
    private static final int LANES = 4;
    private static final ThreadLocal<@Nullable Callback> CURRENT = new ThreadLocal<>();

    private final List<Lane> lanes = Stream.generate(Lane::new).limit(LANES).toList();
    private volatile @Nullable ExecutorService pool;
    private volatile int threadsPerLane = 1;

    private static final class Callback {
        private final Runnable task;
        private final int lane;
        private volatile boolean ended;

        Callback(Runnable task, int lane) {
            this.task = task;
            this.lane = lane;
        }
    }

    /** Takes a thread only when its others are busy, where a fixed pool would go round all of them, each one cold. */
    private final class Lane {
        private final Deque<Callback> waiting = new ArrayDeque<>();
        private final Runnable drainer = this::drain;
        private int threads;

        void add(Callback callback) {
            synchronized (this) {
                waiting.add(callback);
                if (threads >= threadsPerLane) {
                    return;
                }
                threads++;
            }
            ExecutorService running = pool;
            try {
                if (running == null) {
                    drain();
                } else {
                    running.execute(drainer);
                }
            } catch (RejectedExecutionException stopped) {
                drain();
            }
        }

        private void drain() {
            for (Callback next = next(); next != null; next = next()) {
                CURRENT.set(next);
                try {
                    next.task.run();
                } catch (RuntimeException | Error e) {
                    LOG.warn("An exchange's callback has failed", e);
                }
                next.ended = true;
                CURRENT.remove();
            }
        }

        private synchronized @Nullable Callback next() {
            threads -= waiting.isEmpty() ? 1 : 0;
            return waiting.poll();
        }
    }

    void start(CamelContext context, String name, int defaultThreads) {
        ThreadPoolProfile profile = Pools.profile(context, name, defaultThreads);
        threadsPerLane = profile.getPoolSize();
        // The lanes bound the threads and hold what waits, so the pool hands each task over at once.
        profile.setPoolSize(1);
        profile.setMaxPoolSize(Integer.MAX_VALUE);
        profile.setMaxQueueSize(0);
        pool = context.getExecutorServiceManager().newThreadPool(this, name, profile);
    }

    void stop(CamelContext context) {
        ExecutorService running = pool;
        pool = null;
        if (running != null) {
            context.getExecutorServiceManager().shutdown(running);
        }
    }

    /** For work that no other in this pool waits for. */
    void execute(Runnable task) {
        lanes.get(0).add(new Callback(task, 0));
    }

    /** For what the calling thread is about to send. */
    Executor forSender() {
        Callback sender = CURRENT.get();
        return task -> {
            int lane = sender == null || sender.ended ? 0 : (sender.lane + 1) % LANES;
            lanes.get(lane).add(new Callback(task, lane));
        };
    }
}
