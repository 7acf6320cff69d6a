package io.github.camelserial.common.bus;

/** Waits that double up to a limit. */
final class Backoff {
    private final long first;
    private final long limit;
    private long next;

    Backoff(long firstMillis, long limitMillis) {
        first = Nanos.millis(firstMillis);
        limit = Nanos.millis(limitMillis);
        next = first;
    }

    /** The wait in nanoseconds, without using it up. */
    long peek() {
        return next;
    }

    /** The wait in nanoseconds; the one after it is longer. */
    long next() {
        long wait = next;
        next = Math.min(limit, next * 2);
        return wait;
    }

    void reset() {
        next = first;
    }
}
