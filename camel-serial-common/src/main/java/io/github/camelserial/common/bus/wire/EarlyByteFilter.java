package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Nanos;

/**
 * Tells an answer from bytes that were under way before the request: on a real wire, nothing can answer a request
 * whose first characters are still being sent. That exposes a doubled acknowledgement, which carries no address or
 * number. Virtual ports and test servers ignore the baud rate, so a port must first show that it keeps to it.
 */
final class EarlyByteFilter {
    private static final int PROOF = 32;
    private static final int LEAD_CHARACTERS = 4;

    private final boolean known;
    private int timelyAnswers;
    private long earliest;
    private long sendEnd;
    private boolean droppedEarly;
    private boolean answered;

    /** {@code known} says that the port is sure to run at its baud rate. */
    EarlyByteFilter(boolean known) {
        this.known = known;
    }

    void requested(long start, int length, LineSettings settings) {
        sendEnd = start + settings.nanosFor(length);
        earliest = start + settings.nanosFor(Math.min(length, LEAD_CHARACTERS));
        droppedEarly = false;
        answered = false;
    }

    boolean isTooEarly(long arrival) {
        boolean early = (known || timelyAnswers >= PROOF) && !Nanos.reached(earliest, arrival);
        droppedEarly |= early;
        return early;
    }

    /** Only a request's first answer counts. A keypad gives sixteen, which are all late if the first is. */
    void answered(long arrival) {
        if (!answered) {
            timelyAnswers = Nanos.reached(sendEnd, arrival) ? Math.min(PROOF, timelyAnswers + 1) : 0;
        }
        answered = true;
    }

    void timedOut() {
        if (droppedEarly) {
            timelyAnswers = 0;
        }
    }
}
