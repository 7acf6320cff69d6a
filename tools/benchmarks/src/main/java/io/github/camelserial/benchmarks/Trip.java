package io.github.camelserial.benchmarks;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One request and its answer. */
interface Trip {
    /** Returns the answer. */
    @Nullable
    Object run() throws Exception;

    /** Trips a second, one after the other for that long. */
    default double rate(Duration time) throws Exception {
        long start = System.nanoTime();
        int count = 0;
        while (System.nanoTime() - start < time.toNanos()) {
            run();
            count++;
        }
        return count * 1e9 / (System.nanoTime() - start);
    }

    /** This trip, failing on any other answer: a contender must not win by skipping the work. */
    default Trip answering(Object expected) {
        return () -> {
            Object answer = run();
            if (!Objects.deepEquals(answer, expected)) {
                throw new IllegalStateException("the answer is " + answer + " instead of " + expected);
            }
            return answer;
        };
    }
}
