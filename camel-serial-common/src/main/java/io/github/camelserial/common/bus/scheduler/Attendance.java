package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.DriverHandle;
import io.github.camelserial.common.port.Nanos;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Lets the drivers do what needs no line. Most turns on a bus are polls, each of which concerns one device, so the others
 * are left alone until something else happens or one of them has asked for the time.
 */
final class Attendance {

    private final List<AttachedDevice> devices;
    private final AtomicBoolean allDue = new AtomicBoolean(true);
    private @Nullable AttachedDevice due;
    private long alarm = Nanos.never();

    Attendance(List<AttachedDevice> devices) {
        this.devices = devices;
    }

    /** Something has happened that may concern any device. Any thread may say so. */
    void concernsAll() {
        allDue.set(true);
    }

    void took(Arbiter.Turn turn) {
        if (turn instanceof Arbiter.Background background
                && !background.device().id().isBroadcast()) {
            due = background.device();
        } else {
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
            // What is left for a broadcast to do depends on each device.
            if (all
                    || device.equals(due)
                    || device.isChanged()
                    || (due != null && device.id().isBroadcast())) {
                device.configureIfChanged();
                millis = Math.min(millis, device.driver().attend());
            }
        }
        due = null;
        long next = millis == DriverHandle.NO_ALARM ? Nanos.never() : System.nanoTime() + Nanos.millis(millis);
        alarm = all ? next : Nanos.earlier(alarm, next);
        return alarm;
    }
}
