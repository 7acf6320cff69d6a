package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;
import java.util.concurrent.TimeUnit;

/** Arithmetic on {@link System#nanoTime()}, whose values may only be compared by their difference. */
@Internal
public final class Nanos {
    private Nanos() {}

    public static long millis(long millis) {
        return TimeUnit.MILLISECONDS.toNanos(millis);
    }

    /** A time that will not come. */
    public static long never() {
        return System.nanoTime() + Long.MAX_VALUE / 4;
    }

    public static boolean reached(long time, long now) {
        return now - time >= 0;
    }

    public static long earlier(long a, long b) {
        return a - b < 0 ? a : b;
    }

    public static long later(long a, long b) {
        return a - b > 0 ? a : b;
    }
}
