package io.github.camelserial.common.bus;

import java.util.concurrent.TimeUnit;

/** Arithmetic on {@link System#nanoTime()}, whose values may only be compared by their difference. */
final class Nanos {
    private Nanos() {}

    static long millis(long millis) {
        return TimeUnit.MILLISECONDS.toNanos(millis);
    }

    /** A time that will not come. */
    static long never() {
        return System.nanoTime() + Long.MAX_VALUE / 4;
    }

    static boolean reached(long time, long now) {
        return now - time >= 0;
    }

    static long earlier(long a, long b) {
        return a - b < 0 ? a : b;
    }

    static long later(long a, long b) {
        return a - b > 0 ? a : b;
    }
}
