package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.DriverHandle;
import io.github.camelserial.common.port.Nanos;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Lets the drivers do what needs no line. Most polls and messages concern one device, so the others
 * are left alone until something else happens or one of them has asked for the time.
 */
final class Attendance {

    private final List<AttachedDevice> devices;
    private final AtomicBoolean allDue = new AtomicBoolean(true);
    private long alarm = Nanos.never();

    Attendance(List<AttachedDevice> devices) {
        this.devices = devices;
    }

    /** Something has happened that may concern any device. Any thread may say so. */
    void concernsAll() {
        allDue.set(true);
    }

    /** Something has happened to that device, which for a broadcast is all. Any thread may say so. */
    void concerns(AttachedDevice device) {
        device.needsAttention.set(true);
        if (device.id().isBroadcast()) {
            concernsAll();
        }
    }

    long attendAll() {
        concernsAll();
        return attend();
    }

    /** Returns when the first driver wants to be attended to again. */
    long attend() {
        boolean all = allDue.getAndSet(false) || Nanos.reached(alarm, System.nanoTime());
        long millis = DriverHandle.NO_ALARM;
        for (AttachedDevice device : devices) {
            boolean due = device.needsAttention.get() && device.needsAttention.getAndSet(false);
            // What is left for a broadcast to do depends on each device.
            if (all || due || device.isChanged() || device.id().isBroadcast()) {
                device.configureIfChanged();
                millis = Math.min(millis, device.driver().attend());
            }
        }
        long next = millis == DriverHandle.NO_ALARM ? Nanos.never() : System.nanoTime() + Nanos.millis(millis);
        alarm = all ? next : Nanos.earlier(alarm, next);
        return alarm;
    }
}
