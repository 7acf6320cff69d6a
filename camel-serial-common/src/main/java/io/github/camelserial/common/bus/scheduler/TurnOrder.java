package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.port.Nanos;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The order in which devices with waiting messages have the line. Used on the worker thread only.
 *
 * <p>Urgent devices go first, and the others take turns. But say a fuse takes out ten of twelve signs: in strict turns,
 * the two live ones would wait through ten timeouts. So from a timeout on, devices that have not been heard since are
 * in doubt, and after each further timeout those that have been heard go ahead of them.
 */
final class TurnOrder implements Comparator<Arbiter.Step> {
    /** Enough to draw a page in one go, while a long list of commands still lets others in. */
    private static final int STEPS_PER_TURN = 32;

    /** How long after the latest timeout devices stay in doubt. */
    private static final long DOUBT_LASTS = Nanos.millis(10_000);

    private @Nullable AttachedDevice current;
    private int steps;
    private long turns;
    private long timeoutTurn;
    private long doubtSince = System.nanoTime();
    private long doubtUntil = doubtSince;

    private enum Standing {
        /** It is known to answer, and has waited through the latest timeout. */
        OWED,
        /** It has neither answered nor failed to since the doubt began. */
        UNTRIED,
        SUSPECT,
        SERVED
    }

    @Override
    public int compare(Arbiter.Step first, Arbiter.Step second) {
        AttachedDevice a = first.device();
        AttachedDevice b = second.device();
        if (a.urgent != b.urgent) {
            return a.urgent ? -1 : 1;
        } else if (a.equals(current) || b.equals(current)) {
            return Boolean.compare(b.equals(current), a.equals(current));
        }
        Standing standing = standing(a);
        int order = standing.compareTo(standing(b));
        if (order != 0) {
            return order;
        }
        // Messages to dead devices stay in the queue and grow old, so the newest is the likeliest to be for a live one.
        return standing == Standing.UNTRIED
                ? Long.signum(second.delivery().arrival() - first.delivery().arrival())
                : Long.compare(a.lastTurn, b.lastTurn);
    }

    /** The device whose turn goes on, if there is one. */
    @Nullable
    AttachedDevice current() {
        return current;
    }

    private Standing standing(AttachedDevice device) {
        if (Nanos.reached(doubtUntil, System.nanoTime())) {
            return Standing.SERVED;
        } else if (device.isOneWay() || (!device.health.isSuspect() && device.health.heardSince(doubtSince))) {
            return device.lastTurn > timeoutTurn ? Standing.SERVED : Standing.OWED;
        }
        return device.health.isSuspect() ? Standing.SUSPECT : Standing.UNTRIED;
    }

    /** Records a step; {@code more} says that it went well and the message has further ones. */
    void stepped(AttachedDevice device, boolean more) {
        steps = device.equals(current) ? steps + 1 : 1;
        current = more && steps < STEPS_PER_TURN ? device : null;
        if (current == null) {
            device.lastTurn = ++turns;
        }
    }

    /** Records a timeout of a device that was not set aside. */
    void timedOut() {
        long now = System.nanoTime();
        doubtSince = Nanos.reached(doubtUntil, now) ? now : doubtSince;
        doubtUntil = now + DOUBT_LASTS;
        timeoutTurn = turns;
    }
}
