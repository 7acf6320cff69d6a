package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.message.Command;
import org.jspecify.annotations.Nullable;

/** How the message at the front of a device's log is getting on. Used on the worker thread only. */
final class Attempt {

    /** How often a queued message may use up its {@code retries} at a device that answers in between. */
    static final int MOST_ROUNDS = 5;

    final Delivery<Command> delivery;

    /** Failed tries of the current step. */
    int failures;

    /** Whether the device has been probed ahead of the current step. */
    boolean probed;

    /** Whether the step waits for the store to hear of it. */
    boolean announcing;

    /** Why the store has not, or null. */
    @Nullable
    Throwable unstored;

    private int rounds;
    private long roundBegan = System.nanoTime();

    Attempt(Delivery<Command> delivery) {
        this.delivery = delivery;
    }

    /** Ends a round of tries, and returns whether another may follow. Only one that counts brings the end nearer. */
    boolean nextRound(boolean counts) {
        failures = 0;
        probed = false;
        roundBegan = System.nanoTime();
        return !counts || ++rounds < MOST_ROUNDS;
    }

    /** By {@link System#nanoTime()}. */
    long roundBegan() {
        return roundBegan;
    }

    /** A command of a list is done, so the next has all rounds to itself. */
    void progressed() {
        rounds = 0;
    }
}
