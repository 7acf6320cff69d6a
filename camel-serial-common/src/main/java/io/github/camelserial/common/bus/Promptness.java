package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Whether something that is awaited again and again has lately come at once. Handing work from thread to thread takes
 * longer than a whole round trip on a virtual port, so there it pays to stay for a moment. Where the waits are those of
 * a real wire, nobody stays and no CPU is spent. Threads may share it: a lost update only delays the verdict.
 */
@Internal
public final class Promptness {
    /** The longest wait that counts as at once, in nanoseconds: less than three characters at 115200 baud. */
    static final long MOMENT = 250_000;

    private static final int PROOF = 4;

    private final AtomicInteger streak = new AtomicInteger();

    /** Whether each of the last few waits took no more than a quarter of a millisecond. */
    public boolean isPrompt() {
        return streak.get() >= PROOF;
    }

    /** Records a wait of that many nanoseconds. */
    public void took(long nanos) {
        if (nanos > MOMENT) {
            missed();
        } else if (!isPrompt()) {
            streak.incrementAndGet();
        }
    }

    /** Records a wait that came to nothing. */
    public void missed() {
        streak.set(0);
    }
}
