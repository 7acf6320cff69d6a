package io.github.camelserial.server.bridge;

import java.util.stream.LongStream;

/**
 * Passes on the messages of several sources in the order of the broker's numbers. On Artemis a bus has a queue and a
 * subscription, and after an outage or in a flood either may be far ahead of the other.
 */
final class SourceMerge {

    private static final long IDLE = Long.MAX_VALUE;

    /** For each source, the number below which it has nothing more. */
    private final long[] bounds;

    private volatile boolean over;

    SourceMerge(int sources) {
        bounds = new long[sources];
    }

    /** Waits until no other source can have an older message, and runs the action. Returns false if the merge ends first. */
    synchronized boolean inTurn(int source, long number, Runnable action) throws InterruptedException {
        bounds[source] = number;
        notifyAll();
        while (!over && LongStream.of(bounds).anyMatch(bound -> bound < number)) {
            wait();
        }
        if (!over) {
            action.run();
        }
        return !over;
    }

    /** The broker has just had nothing for that source. An {@code idle} one gets its next message without delay. */
    synchronized void empty(int source, boolean idle) {
        bounds[source] = idle
                ? IDLE
                : LongStream.of(bounds).filter(bound -> bound != IDLE).max().orElse(IDLE);
        notifyAll();
    }

    synchronized void end() {
        over = true;
        notifyAll();
    }

    boolean isOver() {
        return over;
    }
}
