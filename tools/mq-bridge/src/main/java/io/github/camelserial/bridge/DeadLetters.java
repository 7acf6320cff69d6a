package io.github.camelserial.bridge;

import java.time.Duration;

/** The name and the bounds of what is given up. */
final class DeadLetters {

    static final String NAME = "dead-letters";
    static final Duration AGE = Duration.ofDays(7);

    /** One more pushes the oldest out. */
    static final long MOST = 10_000;

    /** Artemis gives a queue that it creates on demand the settings that follow its name. */
    static final String QUEUE = NAME + "?ring-size=" + MOST;

    private static final long MOST_BYTES = 32L << 20;

    private DeadLetters() {}

    /** In the embedded broker, which has half of the heap for all its messages. */
    static long mostBytes() {
        return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16);
    }
}
