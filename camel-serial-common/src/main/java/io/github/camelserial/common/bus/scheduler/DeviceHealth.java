package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.wire.Backoff;
import io.github.camelserial.common.bus.wire.Failures;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.DeviceOfflineException;
import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.message.Presence;
import io.github.camelserial.common.port.Nanos;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Whether a device answers. After three lost answers in a row, or later if a message has retries left, it is <em>set
 * aside</em>: it is only probed now and then, so that its timeouts do not hold up the other devices. Changed on the
 * worker thread only.
 */
final class DeviceHealth {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceHealth.class);

    /** One or two lost answers are noise. */
    private static final int MISSES_TOLERATED = 2;

    final Failures failures = new Failures();

    private final String name;
    private final Subscribers subscribers;
    private final Backoff probes = new Backoff(250, 8000);
    private volatile @Nullable Presence presence;
    private volatile @Nullable SerialBusException setAsideFor;
    private volatile @Nullable Instant offlineSince;
    private volatile DeviceReport.@Nullable Trouble lastError;
    private boolean outageLogged;
    private boolean announcedOffline;
    private int misses;
    private volatile boolean askedForAnswers;
    private volatile boolean sentBlind;
    private long heardAt = System.nanoTime();
    private volatile long heardAtMillis;
    private volatile long probeAt;

    DeviceHealth(String name, Subscribers subscribers) {
        this.name = name;
        this.subscribers = subscribers;
    }

    void heard() {
        askedForAnswers = true;
        heardAt = System.nanoTime();
        heardAtMillis = System.currentTimeMillis();
        misses = 0;
        setAsideFor = null;
        if (!(presence instanceof Presence.Online)) {
            probes.reset();
            if (outageLogged) {
                LOG.info("{} is online again", name);
                outageLogged = false;
                failures.end();
            }
            announcedOffline = false;
            offlineSince = null;
            Presence online = new Presence.Online();
            presence = online;
            subscribers.emit(online);
        }
    }

    /**
     * Counts a lost answer.
     *
     * @param lastTry false while a message has repeats left, which it may use first
     * @return whether this has set the device aside
     */
    boolean missed(DeviceTimeoutException silence, boolean lastTry) {
        askedForAnswers = true;
        boolean wasSetAside = setAsideFor != null;
        if (!wasSetAside && (++misses <= MISSES_TOLERATED || !lastTry)) {
            return false;
        }
        setAsideFor = silence;
        postponeProbe();
        if (!outageLogged) {
            LOG.warn("{} is offline: {}. {}", name, silence.problem(), silence.advice());
            outageLogged = true;
            failed(silence);
            failures.begin(() -> new DeviceOfflineException(silence.incident(), silence));
        }
        offline(silence.problem());
        return !wasSetAside;
    }

    /**
     * Marks the device offline because its port is. It is not set aside, so that it is tried as soon as the port is
     * back. Nothing is logged, since the port logs its own outage.
     */
    void portDown(String reason) {
        misses = 0;
        setAsideFor = null;
        probes.reset();
        offline(reason);
    }

    /**
     * Resets a device that was offline only because of its port to unknown. A device that is wired one way never
     * answers, and would otherwise stay offline for good.
     */
    void portUp() {
        if (setAsideFor == null && presence instanceof Presence.Offline) {
            presence = null;
            subscribers.remember(null);
        }
    }

    /** Nothing is known of a device that was forgotten. */
    void forget() {
        misses = 0;
        setAsideFor = null;
        presence = null;
        offlineSince = null;
        lastError = null;
        failures.end();
        outageLogged = false;
        announcedOffline = false;
        probes.reset();
        subscribers.remember(null);
    }

    /**
     * Notes a message that needs no answer. It cannot show whether the device is back, so the device is no longer set
     * aside.
     */
    void sentBlind() {
        sentBlind = true;
        setAsideFor = null;
    }

    /** Whether all that it has been sent so far needed no answer. */
    boolean isOneWay() {
        return sentBlind && !askedForAnswers;
    }

    /** Whether its latest answer was lost. */
    boolean isSuspect() {
        return misses > 0;
    }

    boolean heardSince(long time) {
        return askedForAnswers && Nanos.reached(time, heardAt);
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

    /** Null unless it is offline. The time is that of the first failure since it was last heard. */
    DeviceReport.@Nullable Trouble outage() {
        Instant since = offlineSince;
        return since != null && presence instanceof Presence.Offline offline
                ? new DeviceReport.Trouble(since, offline.reason())
                : null;
    }

    /** Notes a failure, unless it says nothing new of the device. Any thread may call this. */
    void failed(RuntimeException failure) {
        if (failure instanceof BusStoppedException || failure instanceof DeviceOfflineException) {
            return;
        }
        Throwable cause = failure instanceof InvalidMessageException ? failure.getCause() : failure;
        failed(
                cause instanceof SerialBusException known
                        ? known.incident().command() + ": " + known.problem()
                        : Objects.requireNonNullElse(cause == null ? null : cause.getMessage(), failure.toString()));
    }

    void failed(String reason) {
        lastError = new DeviceReport.Trouble(reason);
    }

    @Nullable
    Instant lastHeard() {
        long millis = heardAtMillis;
        return millis == 0 ? null : Instant.ofEpochMilli(millis);
    }

    DeviceReport.@Nullable Trouble lastError() {
        return lastError;
    }

    private void offline(String reason) {
        // A one-way device is never heard, so no answer has cleared the time of its last outage. Each outage of the
        // port starts a new one.
        if (offlineSince == null || (presence == null && isOneWay())) {
            offlineSince = Instant.now();
        }
        Presence offline = presence instanceof Presence.Offline known ? known : new Presence.Offline(reason);
        presence = offline;
        if (announcedOffline) {
            subscribers.remember(offline);
        } else {
            announcedOffline = true;
            subscribers.emit(offline);
        }
    }
}
