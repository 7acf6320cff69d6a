package io.github.camelserial.common.port;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who switches the transmitter of a local port on and off, and the level of its other control line.
 *
 * @param rs485 whether the driver's RS-485 mode is turned on or off; null leaves it as it is
 * @param rts whether the port raises RTS itself around each write
 * @param lead from switching on to the first start bit
 * @param trail from the last stop bit to switching off
 * @param echo whether the receiver is to stay on while sending
 * @param dtr the level of DTR; null for that of the system, which raises it
 */
record Keying(
        @Nullable Boolean rs485,
        boolean rts,
        Duration lead,
        Duration trail,
        boolean echo,
        @Nullable Boolean dtr) {
    /** Linux cuts longer RS-485 delays down to this without a word. */
    private static final Duration LONGEST_IN_DRIVER = Duration.ofMillis(100);
    /** Radio modems, the slowest to key, need some hundred milliseconds. */
    private static final Duration LONGEST = Duration.ofSeconds(5);

    static Keying from(PortQuery query, boolean echo) {
        Boolean rs485 = query.flag("rs485");
        boolean driver = Boolean.TRUE.equals(rs485);
        boolean rts = Boolean.TRUE.equals(query.flag("rts"));
        if (driver && rts) {
            throw new IllegalArgumentException("rs485=true and rts=true would both drive the RTS line; choose one");
        }
        if (!driver && !rts) {
            query.refuse(List.of("rtsLead", "rtsTrail"), "needs rts=true or rs485=true");
        }
        return new Keying(
                rs485, rts, delay(query, "rtsLead", driver), delay(query, "rtsTrail", driver), echo, query.flag("dtr"));
    }

    private static Duration delay(PortQuery query, String name, boolean driver) {
        Duration delay = query.time(name, Duration.ZERO, Duration.ZERO, driver ? LONGEST_IN_DRIVER : LONGEST);
        if (driver && delay.toNanos() % 1_000_000 != 0) {
            throw new IllegalArgumentException(name + " must be whole milliseconds with rs485=true");
        }
        return delay;
    }
}
