package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.Chore;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.port.Nanos;
import org.jspecify.annotations.Nullable;

/** Shares the line between messages, repairs, other chores and probes. Used on the worker thread only. */
final class Arbiter {
    /** While messages wait, a chore that took 10 ms is followed by 90 ms for messages before the next chore may run. */
    private static final int MESSAGES_PER_CHORE = 9;

    /** Likewise for a probe that went unanswered, which keeps all dead devices together under 7% of the line. */
    private static final int MESSAGES_PER_PROBE = 14;

    /**
     * Likewise, the time for repairs after each poll or other chore. Polls can be rare meanwhile, since a sign that
     * answers its repairs is known to be there.
     */
    private static final int REPAIRS_PER_CHORE = 39;

    /** How long urgent messages may keep back background work that is due. */
    private static final long STARVATION = Nanos.millis(500);

    /**
     * The longest that repairs keep other chores waiting. Keep-alives are chores, and a sign blanks itself without
     * them.
     */
    private static final long LONGEST_REPAIR_RUN = Nanos.millis(1000);

    private final Devices devices;
    private final TurnOrder order = new TurnOrder();
    private long choresAllowedAt = System.nanoTime();
    private long repairsYieldAt = choresAllowedAt;
    private long probesAllowedAt = choresAllowedAt;
    private boolean workSinceProbe;
    private boolean justTimedOut;

    /** Whether a message waits for the line. */
    private boolean busy;

    /** What the worker does next. */
    sealed interface Turn {}

    /** A turn that is spent on one device. */
    sealed interface Work extends Turn {
        AttachedDevice device();
    }

    /** Take the next step of a message. */
    record Step(AttachedDevice device, Delivery<Command> delivery) implements Work {}

    /** Fail the messages that do not wait for a device which is set aside. */
    record Reject(AttachedDevice device, SerialBusException silence) implements Work {}

    /** Run a driver's chore or, if {@code chore} is null, probe whether a device that is set aside is back. */
    record Background(AttachedDevice device, @Nullable Chore chore, boolean repair, long due) implements Work {}

    /** Nothing until then, unless a message or bytes arrive. */
    record Idle(long until) implements Turn {}

    Arbiter(Devices devices) {
        this.devices = devices;
    }

    Turn next(long now) {
        busy = devices.haveWork();
        // The device whose turn goes on is asked first, since only an urgent one can then pass it.
        AttachedDevice current = order.current();
        Step step = current != null && isReady(current, now) ? first(null, current) : null;
        Background routine = null;
        Background repair = null;
        long alarm = Nanos.never();
        for (AttachedDevice device : devices) {
            if (device.dormant) {
                continue;
            }
            SerialBusException silence = device.health.setAsideFor();
            long allowedAt = silence == null ? now : messageAsProbeAt(device);
            if (silence != null
                    && !Nanos.reached(allowedAt, now)
                    && device.log().entries().unqueued() > 0) {
                return new Reject(device, silence);
            }
            routine = earlier(routine, device, false);
            repair = earlier(repair, device, true);
            allowedAt = Nanos.later(allowedAt, device.restUntil);
            if (!Nanos.reached(allowedAt, now)) {
                alarm = Nanos.earlier(alarm, allowedAt);
                continue;
            }
            step = first(step, device);
        }
        Background background = choose(routine, repair, now);
        if (background != null && Nanos.reached(step == null ? background.due : aheadOf(step, background), now)) {
            return background;
        }
        return step != null ? step : new Idle(background == null ? alarm : Nanos.earlier(background.due, alarm));
    }

    private boolean isReady(AttachedDevice device, long now) {
        return devices.serves(device)
                && !device.dormant
                && device.health.setAsideFor() == null
                && Nanos.reached(device.restUntil, now);
    }

    /** The step that goes first: {@code known}, which is the best so far, or this device's next. */
    private @Nullable Step first(@Nullable Step known, AttachedDevice device) {
        boolean outranked = known != null && known.device.equals(order.current()) && !device.urgent;
        Delivery<Command> next = device.hasMessages && !outranked ? device.next() : null;
        Step own = next == null ? null : new Step(device, next);
        return own != null && (known == null || order.compare(own, known) < 0) ? own : known;
    }

    /**
     * When a device that is set aside may be sent a message. If its driver has no probe, a message serves as one
     * whenever a probe is due; otherwise never.
     */
    private long messageAsProbeAt(AttachedDevice device) {
        return device.driver().probe() == null ? probeAt(device) : Nanos.never();
    }

    /** The background work that is due first: {@code known}, which is the earliest so far, or this device's. */
    private @Nullable Background earlier(@Nullable Background known, AttachedDevice device, boolean repairs) {
        boolean setAside = device.health.setAsideFor() != null;
        Chore chore = setAside ? null : device.nextChore(repairs);
        if (chore == null && (repairs || !setAside || device.driver().probe() == null)) {
            return known;
        }
        long due = chore == null ? probeAt(device) : Nanos.later(device.choreDue(repairs), device.restUntil);
        return known == null || due - known.due < 0 ? new Background(device, chore, repairs, due) : known;
    }

    private @Nullable Background choose(@Nullable Background routine, @Nullable Background repair, long now) {
        if (routine == null || repair == null) {
            return routine == null ? repair : routine;
        }
        // Repairs are preferred only while no message waits. Otherwise background work gets little time, and whichever
        // kind has been due for longer goes first.
        boolean repairing = Nanos.reached(repair.due, now) && !busy;
        if (repairing) {
            return Nanos.reached(Nanos.later(routine.due, repairsYieldAt), now) ? routine : repair;
        }
        return repair.due - routine.due < 0 ? repair : routine;
    }

    /**
     * The time from which the background work goes ahead of the message. Right after a timeout it does not, unless the
     * message's own device has missed an answer: the background work might time out too, and delay the message again.
     */
    private long aheadOf(Step step, Background background) {
        if (justTimedOut && !step.device.health.isSuspect()) {
            return Nanos.never();
        }
        // Count from when the chore fell due, not from the end of the device's rest. A message may renew that rest with
        // each step, and the chore would never run.
        long since = background.chore == null ? background.due : background.chore.due();
        return Nanos.later(background.due, Nanos.later(since, choresAllowedAt) + (step.device.urgent ? STARVATION : 0));
    }

    // Probes are rationed only while the line is in use. A sender that awaits each answer leaves the queue empty
    // between two messages, so the line counts as idle only if no message or repair has run since the last probe.
    private long probeAt(AttachedDevice device) {
        long own = device.health.probeAt();
        return workSinceProbe || busy ? Nanos.later(own, probesAllowedAt) : own;
    }

    /** Whether the device's message has further steps, for which it keeps the line. */
    boolean goesOnWith(AttachedDevice device) {
        return device.equals(order.current());
    }

    /** A turn begins. */
    void begin() {
        justTimedOut = false;
    }

    /** Records a step; {@code more} says that it went well and the message has further ones. */
    void stepped(AttachedDevice device, boolean more) {
        workSinceProbe = true;
        order.stepped(device, more);
    }

    void timedOut(AttachedDevice device) {
        justTimedOut = true;
        if (device.health.setAsideFor() == null) {
            order.timedOut();
        }
    }

    /** Records the time that background work has had the line. */
    void took(Background turn, long start, long end) {
        long time = end - start;
        if (turn.chore != null) {
            choresAllowedAt = end + time * MESSAGES_PER_CHORE;
            repairsYieldAt =
                    turn.repair ? repairsYieldAt : end + Math.min(time * REPAIRS_PER_CHORE, LONGEST_REPAIR_RUN);
            workSinceProbe |= turn.repair;
        } else if (turn.device.health.setAsideFor() != null) {
            probesAllowedAt = end + time * MESSAGES_PER_PROBE;
            workSinceProbe = false;
        } else {
            // The probe has found its device back. Devices that fell silent together mostly share a supply or a cable,
            // so the others are probed at once.
            probesAllowedAt = end;
            devices.forEach(device -> device.health.probeNow());
        }
    }
}
