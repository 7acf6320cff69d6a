package io.github.camelserial.benchmarks;

import java.time.Duration;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Round trips a second of several contenders. They take turns, so that none meets a colder JVM or a busier machine than
 * the others.
 */
final class Race {
    private static final Duration TURN = Duration.ofMillis(500);
    private static final int WARM_UP_ROUNDS = 14;
    private static final int ROUNDS = 15;

    private final double[][] rates;

    Race(Trip... contenders) throws Exception {
        rates = new double[contenders.length][ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (int contender = 0; contender < contenders.length; contender++) {
                rates[contender][Math.max(0, round)] = contenders[contender].rate(TURN);
            }
        }
    }

    /** The median over the rounds. */
    double rate(int contender) {
        return median(DoubleStream.of(rates[contender]));
    }

    /** The median over the rounds of one contender's rate divided by the other's. */
    double ratio(int contender, int other) {
        return median(IntStream.range(0, ROUNDS).mapToDouble(round -> rates[contender][round] / rates[other][round]));
    }

    private static double median(DoubleStream values) {
        return values.sorted().toArray()[ROUNDS / 2];
    }
}
