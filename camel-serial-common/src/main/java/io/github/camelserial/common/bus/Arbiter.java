package io.github.camelserial.common.bus;

import io.github.camelserial.common.error.SerialBusException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides who has the line next. Used on the worker thread only. */
final class Arbiter {
    /** While messages wait, they get this many times the line time of each chore before the next one. */
    private static final int MESSAGES_PER_CHORE = 9;

    /** Likewise for a probe that went unanswered, which keeps all dead devices together under 7% of the line. */
    private static final int MESSAGES_PER_PROBE = 14;

    /** How long urgent messages may keep back background work that is due. */
    private static final long STARVATION = Nanos.millis(500);

    /** Enough to draw a page in one go, while a long list of commands still lets others in. */
    private static final int STEPS_PER_TURN = 32;

    private final List<Station> stations;
    private final JobQueue queue;
    private @Nullable Station current;
    private int steps;
    private long choresAllowedAt = System.nanoTime();
    private long probesAllowedAt = choresAllowedAt;
    private boolean messagesSinceProbe;

    Arbiter(List<Station> stations, JobQueue queue) {
        this.stations = stations;
        this.queue = queue;
    }

    Turn next(long now) {
        Station neediest = null;
        long due = Nanos.never();
        long restEnds = due;
        for (Station station : stations) {
            Turn rejection = rejection(station, now);
            if (rejection != null) {
                return rejection;
            }
            long own = backgroundDue(station, due);
            if (own - due < 0) {
                neediest = station;
                due = own;
            }
            if (!Nanos.reached(station.restUntil, now)) {
                restEnds = Nanos.earlier(restEnds, station.restUntil);
            }
        }
        Job job = queue.next(current, now);
        if (neediest != null && Nanos.reached(job == null ? due : aheadOf(job, due), now)) {
            return background(neediest);
        }
        return job == null ? new Turn.Idle(Nanos.earlier(due, restEnds)) : new Turn.Step(job);
    }

    /** A device that is set aside gets no message, unless it has no probe of its own and one is due. */
    private @Nullable Turn rejection(Station station, long now) {
        SerialBusException silence = station.attendance.setAsideFor();
        Job job = silence == null ? null : queue.first(station);
        if (silence == null || job == null) {
            return null;
        }
        boolean asProbe = station.driver().probe() == null && Nanos.reached(probeAt(station), now);
        return asProbe ? null : new Turn.Reject(job, silence);
    }

    private long backgroundDue(Station station, long otherwise) {
        if (station.attendance.setAsideFor() != null) {
            return station.driver().probe() == null ? otherwise : probeAt(station);
        }
        Chore chore = station.driver().nextChore();
        return chore == null ? otherwise : Nanos.later(chore.due(), station.restUntil);
    }

    private static Turn background(Station station) {
        Driver<?> driver = station.driver();
        return station.attendance.setAsideFor() == null
                ? new Turn.Background(station, Objects.requireNonNull(driver.nextChore()))
                : new Turn.Probe(station, Objects.requireNonNull(driver.probe()));
    }

    /** Records a step; {@code more} says that it went well and the message has further ones. */
    void stepped(Station station, boolean more) {
        messagesSinceProbe = true;
        steps = station.equals(current) ? steps + 1 : 1;
        current = more && steps < STEPS_PER_TURN ? station : null;
        if (current == null) {
            queue.endTurn(station);
        }
    }

    void choreTook(long start, long end) {
        choresAllowedAt = end + (end - start) * MESSAGES_PER_CHORE;
    }

    void probeFailed(long start, long end) {
        probesAllowedAt = end + (end - start) * MESSAGES_PER_PROBE;
        messagesSinceProbe = false;
    }

    /** When background work that is due at that time goes ahead of the job. */
    private long aheadOf(Job job, long due) {
        return Nanos.later(due, choresAllowedAt) + (queue.isUrgent(job.station) ? STARVATION : 0);
    }

    // A sender that waits for each answer leaves the queue empty between two messages, so an empty queue is no proof
    // of an idle line. That no message came since the last probe is.
    private long probeAt(Station station) {
        long own = station.attendance.probeAt();
        return messagesSinceProbe || queue.size() > 0 ? Nanos.later(own, probesAllowedAt) : own;
    }
}
