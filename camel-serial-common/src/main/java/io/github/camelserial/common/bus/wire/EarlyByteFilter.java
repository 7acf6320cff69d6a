package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.port.LineSettings;
import io.github.camelserial.common.port.Nanos;

/**
 * Drops bytes that arrive too early to be the answer. Say a device acknowledges a request twice. The second
 * acknowledgement has no address or number, and would be taken for that of the next request. But it arrives while that
 * request's first characters are still being sent, when no device can have answered.
 *
 * <p>Virtual ports and test servers ignore the baud rate and do answer that fast. So nothing is dropped until a run of
 * answers has shown that the port keeps to its baud rate.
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

    /**
     * Counts an answer for or against the port's keeping to its baud rate. Only a request's first answer counts: a
     * keypad gives sixteen, and the later ones prove nothing more.
     */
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
