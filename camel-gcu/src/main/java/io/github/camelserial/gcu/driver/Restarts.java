package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.Restarted;
import java.time.Duration;

/** Tells a sign's real restart from the report with which it answers telegram 01, so that restoring it ends. */
final class Restarts {
    private boolean expected;
    private boolean seen;

    /** Whether this sign has shown that its reports carry the host timeout that is in force. */
    private boolean reportsTimeout;

    void configuring() {
        expected = true;
        seen = false;
    }

    /** Whether the report only answers our own set-up, which set that timeout. */
    boolean isOwn(Restarted report, Duration timeout) {
        boolean matches = report.hostTimeout().equals(timeout);
        reportsTimeout |= expected && matches && !timeout.isZero();
        seen = true;
        return expected && (matches || !reportsTimeout);
    }

    /** The sign has nothing more to say, so no repeat of the report is still to come. Returns whether none is at all. */
    boolean drained() {
        expected &= !seen;
        return !expected;
    }
}
