package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Wakes one thread. Rings are not counted, and one that comes before the wait ends it at once. */
@Internal
public final class Doorbell {
    private final Thread owner;
    private final AtomicBoolean rung = new AtomicBoolean();
    private volatile boolean asleep;

    public Doorbell(Thread owner) {
        this.owner = owner;
    }

    /** Any thread may ring. It costs a system call only if the owner sleeps. */
    public void ring() {
        rung.set(true);
        if (asleep) {
            LockSupport.unpark(owner);
        }
    }

    /** Whether the bell has rung since the last look or wait. Owner only. */
    public boolean hasRung() {
        return rung.getAndSet(false);
    }

    /** Sleeps until a ring, the deadline or an interrupt, and returns whether it rang. Owner only. */
    public boolean await(long deadline) {
        asleep = true;
        long left = deadline - System.nanoTime();
        while (!rung.get() && left > 0 && !owner.isInterrupted()) {
            LockSupport.parkNanos(this, left);
            left = deadline - System.nanoTime();
        }
        asleep = false;
        return hasRung();
    }
}
