package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.message.Command;
import org.jspecify.annotations.Nullable;

/** The tries so far of the message at the front of a device's log. Used on the worker thread only. */
final class Attempt {

    /**
     * The most rounds for a queued message whose device answers but does not take it. A round is one try and its
     * {@code retries}.
     */
    static final int MOST_ROUNDS = 5;

    final Delivery<Command> delivery;

    /** Failed tries of the current step. */
    int failures;

    /** Whether the device has been probed ahead of the current step. */
    boolean probed;

    /** Whether the step waits until the store has recorded that its command is about to be sent. */
    boolean announcing;

    /** Why the store has failed to record that, or null. */
    @Nullable
    Throwable unstored;

    private int rounds;
    private long roundBegan = System.nanoTime();

    Attempt(Delivery<Command> delivery) {
        this.delivery = delivery;
    }

    /**
     * Ends a round of tries, and returns whether another may follow. {@code counts} is false for a round in which the
     * device was absent, which does not count toward {@link #MOST_ROUNDS}.
     */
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
