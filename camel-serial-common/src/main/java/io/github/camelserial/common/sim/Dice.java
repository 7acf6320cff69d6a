package io.github.camelserial.common.sim;

import io.github.camelserial.common.frame.Bytes;
import java.util.Random;

/** Makes every random choice of a wire, from the seed of its faults. */
final class Dice {
    private static final int MOST_NOISE = 4;

    private final Faults faults;
    private final Random random;

    Dice(Faults faults) {
        this.faults = faults;
        random = new Random(faults.seed());
    }

    Faults faults() {
        return faults;
    }

    boolean strikes(Fault fault) {
        double rate = faults.rate(fault);
        return rate > 0 && random.nextDouble() < rate;
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    /** What the network adds to a round trip, in nanoseconds. */
    long latency() {
        long jitter = faults.network().jitter().toNanos();
        return faults.network().latency().toNanos() + (jitter == 0 ? 0 : random.nextLong(jitter));
    }

    Bytes corrupt(Bytes frame) {
        byte[] bytes = frame.toArray();
        bytes[below(bytes.length)] ^= 1;
        return Bytes.copyOf(bytes);
    }

    /** What a UART makes of spikes on an idle line: a start bit, perhaps some low bits, then ones. */
    Bytes noise() {
        byte[] bytes = new byte[1 + below(MOST_NOISE)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (0xFF << below(Byte.SIZE + 1));
        }
        return Bytes.copyOf(bytes);
    }
}
