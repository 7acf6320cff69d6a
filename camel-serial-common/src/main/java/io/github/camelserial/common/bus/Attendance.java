package io.github.camelserial.common.bus;

import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.message.Presence;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether a device answers, and when to look for it if not. Changed on the worker thread only. */
final class Attendance {
    private static final Logger LOG = LoggerFactory.getLogger(Attendance.class);

    /** One or two lost answers are noise. */
    private static final int MISSES_TOLERATED = 2;

    private final String name;
    private final Audience audience;
    private final Backoff probes = new Backoff(250, 8000);
    private volatile @Nullable Presence presence;
    private volatile @Nullable SerialBusException setAsideFor;
    private boolean outageLogged;
    private int misses;
    private volatile long probeAt;

    Attendance(String name, Audience audience) {
        this.name = name;
        this.audience = audience;
    }

    void heard() {
        misses = 0;
        setAsideFor = null;
        if (!(presence instanceof Presence.Online)) {
            probes.reset();
            if (outageLogged) {
                LOG.info("{} is online again", name);
                outageLogged = false;
            }
            announce(new Presence.Online());
        }
    }

    /**
     * Counts a lost answer.
     *
     * @param lastTry false while a message has repeats left, which it may use first
     * @return whether this has set the device aside
     */
    boolean missed(DeviceTimeoutException silence, boolean lastTry) {
        boolean wasSetAside = setAsideFor != null;
        if (!wasSetAside && (++misses <= MISSES_TOLERATED || !lastTry)) {
            return false;
        }
        setAsideFor = silence;
        postponeProbe();
        if (!outageLogged) {
            LOG.warn("{} is offline: {}. {}", name, silence.problem(), silence.advice());
            outageLogged = true;
        }
        offline(silence.problem());
        return !wasSetAside;
    }

    /** The port logs its own outage. Once it is back, the device gets a fresh chance. */
    void portDown(String reason) {
        misses = 0;
        setAsideFor = null;
        probes.reset();
        offline(reason);
    }

    /** A message that needs no answer cannot show whether the device is back, so it gets the benefit of the doubt. */
    void sentBlind() {
        setAsideFor = null;
    }

    /** Brings the next probe forward. Any thread may call this. */
    void probeNow() {
        probeAt = System.nanoTime();
    }

    void postponeProbe() {
        probeAt = System.nanoTime() + probes.next();
    }

    /** The silence for which the device is set aside, or null if it is not. */
    @Nullable
    SerialBusException setAsideFor() {
        return setAsideFor;
    }

    long probeAt() {
        return probeAt;
    }

    /** Null until the device has answered or failed to. */
    @Nullable
    Presence presence() {
        return presence;
    }

    private void offline(String reason) {
        if (!(presence instanceof Presence.Offline)) {
            announce(new Presence.Offline(reason));
        }
    }

    private void announce(Presence changed) {
        presence = changed;
        audience.emit(changed);
    }
}
