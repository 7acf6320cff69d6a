package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.port.Nanos;

/** Waits that double up to a limit. */
@Internal
public final class Backoff {
    private final long first;
    private final long limit;
    private long next;

    public Backoff(long firstMillis, long limitMillis) {
        first = Nanos.millis(firstMillis);
        limit = Nanos.millis(limitMillis);
        next = first;
    }

    /** The next wait in nanoseconds, without doubling it. */
    long peek() {
        return next;
    }

    /** Returns the next wait in nanoseconds, and doubles the one after it. */
    public long next() {
        long wait = next;
        next = Math.min(limit, next * 2);
        return wait;
    }

    public void reset() {
        next = first;
    }
}
