package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Framing;

/** Takes what was sent out of what is received, for adapters that hear themselves. */
final class EchoFilter {
    private Bytes expected = Bytes.EMPTY;
    private boolean begun;
    private boolean oneSkipped;
    private boolean damaged;

    void sent(Bytes bytes) {
        if (expected.isEmpty() || expected.length() > Framing.MAX_LENGTH) {
            reset();
        }
        expected = expected.concat(bytes);
    }

    /** Whether some of the latest echo has not come back as it was sent. */
    boolean isMissing() {
        return damaged || !expected.isEmpty();
    }

    /** Gives up on the rest of the echo. */
    void reset() {
        expected = Bytes.EMPTY;
        begun = false;
        oneSkipped = false;
        damaged = false;
    }

    /** The bytes that follow the echo. Whatever comes before its end cannot be an answer. */
    Bytes filter(Bytes received) {
        int index = 0;
        while (index < received.length() && !expected.isEmpty()) {
            expected = expected.slice(echoedBy(received.get(index++)));
        }
        return received.slice(index);
    }

    /** How many bytes of the echo this one accounts for. Once the echo has begun, a damaged byte counts too. */
    private int echoedBy(int value) {
        if (begun || value == expected.get(0)) {
            begun = true;
            damaged |= value != expected.get(0);
            return 1;
        }
        begun = oneSkipped && expected.length() > 1 && value == expected.get(1);
        oneSkipped = true;
        return begun ? 2 : 0;
    }
}
