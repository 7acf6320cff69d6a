package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.bus.Line;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.GcuCommand;
import java.time.Duration;
import java.util.function.Consumer;

/** Feeds a sign's host timeout while no other telegram does. */
final class KeepAlives {
    /** Lets two keep-alives in a row be lost before the host timeout strikes. */
    private static final int PER_TIMEOUT = 3;

    private final Sign sign;
    private final Chore chore;
    private Duration hostTimeout = Duration.ZERO;

    KeepAlives(Sign sign, Consumer<Line> send) {
        this.sign = sign;
        chore = sign.chores().apply("keepAlive", send);
    }

    /** Zero for none. */
    Duration hostTimeout() {
        return hostTimeout;
    }

    void telegramSent() {
        chore.done();
    }

    /** Follows a change of the host timeout. One that is no longer wanted is still in force on the sign. */
    void reschedule() {
        GcuCommand wanted = sign.keepers().apply(sign.group()).picture().setUp().get(SetUps.CONFIGURE);
        GcuCommand inForce =
                wanted == null ? sign.keeper().confirmed().memory().setUp().get(SetUps.CONFIGURE) : wanted;
        Duration present = inForce instanceof Configure configure ? configure.hostTimeout() : Duration.ZERO;
        if (!present.equals(hostTimeout)) {
            hostTimeout = present;
            chore.every(present.dividedBy(PER_TIMEOUT));
        }
    }
}
