package io.github.camelserial.bridge;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads of a served bus. */
final class BusThreads {

    private static final int IDLE_SECONDS = 10;
    private static final int FINISH_SECONDS = 2;

    private BusThreads() {}

    /**
     * Runs one task at a time, in order, on a thread that ends while there is none.
     */
    static ExecutorService single(String name) {
        return new ThreadPoolExecutor(0, 1, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Lets each in turn finish what it has. */
    static void finish(ExecutorService... executors) throws InterruptedException {
        for (ExecutorService executor : executors) {
            executor.shutdown();
            if (!executor.awaitTermination(FINISH_SECONDS, TimeUnit.SECONDS)) {
                executor.shutdownNow();
            }
        }
    }
}
