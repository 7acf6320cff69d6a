package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Wakes one thread. Signals are not counted, and one that comes before the wait ends it at once. */
@Internal
public final class Wakeup {
    private final Thread owner;
    private final AtomicBoolean signalled = new AtomicBoolean();
    private final Sleep parking;
    private volatile @Nullable Sleep sleeping;

    /** A way for the owner to sleep. */
    @Internal
    public interface Sleep {
        /** Sleeps for about that long at most, and returns whether something has come that needs the owner. */
        boolean sleep(long nanos);

        /** Ends the sleep that is under way, or else the next. */
        void wake();
    }

    public Wakeup(Thread owner) {
        this.owner = owner;
        parking = new Sleep() {
            @Override
            public boolean sleep(long nanos) {
                LockSupport.parkNanos(this, nanos);
                return false;
            }

            @Override
            public void wake() {
                LockSupport.unpark(owner);
            }
        };
    }

    /** Any thread may signal. It costs a system call only if the owner sleeps. */
    public void signal() {
        signalled.set(true);
        Sleep sleep = sleeping;
        if (sleep != null) {
            sleep.wake();
        }
    }

    /** Sleeps until a signal, the deadline or an interrupt, and returns whether there was a signal. Owner only. */
    public boolean await(long deadline) {
        return await(deadline, parking);
    }

    boolean await(long deadline, Sleep sleep) {
        sleeping = sleep;
        long left = deadline - System.nanoTime();
        while (!signalled.get() && left > 0 && !owner.isInterrupted() && !sleep.sleep(left)) {
            left = deadline - System.nanoTime();
        }
        sleeping = null;
        return signalled.getAndSet(false);
    }
}
