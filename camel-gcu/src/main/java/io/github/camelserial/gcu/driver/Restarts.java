package io.github.camelserial.gcu.driver;

import io.github.camelserial.gcu.protocol.Restarted;
import java.time.Duration;

/** Tells a sign's real restart from the report with which it answers telegram 01, so that restoring it ends. */
final class Restarts {
    private final Sign sign;
    private boolean expected;
    private boolean seen;

    /** Whether this sign has shown that its reports carry the host timeout that is in force. */
    private boolean reportsTimeout;

    Restarts(Sign sign) {
        this.sign = sign;
    }

    void configuring() {
        expected = true;
        seen = false;
    }

    /** Has the sign restored. Returns whether the report only answers our own set-up, which set that timeout. */
    boolean reported(Restarted report, Duration timeout) {
        boolean matches = report.hostTimeout().equals(timeout);
        reportsTimeout |= expected && matches && !timeout.isZero();
        seen = true;
        boolean own = expected && (matches || !reportsTimeout);
        sign.revise().accept(known -> known.restarted(own));
        return own;
    }

    /** The sign has nothing more to say, so no repeat of the report is still to come. */
    void drained() {
        expected &= !seen;
        // On a link without polls, silence does not show that no report is under way.
        if (!expected && !sign.link().isPointToPoint()) {
            sign.keeper().note(Confirmed::drained);
        }
    }
}
