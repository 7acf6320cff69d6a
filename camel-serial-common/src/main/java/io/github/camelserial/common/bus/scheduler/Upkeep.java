package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.DriverHandle;
import io.github.camelserial.common.port.Nanos;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Lets logs and drivers do what needs no line, such as ending a text whose time is over. Most polls and messages
 * concern one device, so the others are left alone until something else happens or one of them has asked for the time.
 */
final class Upkeep {

    private final Devices devices;
    private final AtomicBoolean allDue = new AtomicBoolean(true);
    private boolean someDue;
    private long alarm = Nanos.never();

    Upkeep(Devices devices) {
        this.devices = devices;
    }

    /** Something has happened that may concern any device. Any thread may say so. */
    void concernsAll() {
        allDue.set(true);
    }

    /** Something has happened to that device, which for a broadcast is all. */
    void concerns(AttachedDevice device) {
        device.upkeepDue = true;
        someDue = true;
        if (device.id().isBroadcast()) {
            concernsAll();
        }
    }

    /** Returns when it has to run again. */
    long run(Endings endings) {
        boolean all = allDue.getAndSet(false) || Nanos.reached(alarm, System.nanoTime());
        someDue = false;
        long millis = DriverHandle.NO_ALARM;
        for (AttachedDevice device : devices) {
            // What is left for a broadcast to do depends on each device.
            if (all || device.upkeepDue || device.isChanged() || device.id().isBroadcast()) {
                device.upkeepDue = false;
                device.configureIfChanged();
                millis = Math.min(millis, endings.expire(device));
                millis = Math.min(millis, device.driver().attend());
                devices.dropIfIdle(device);
            }
        }
        long now = System.nanoTime();
        long next = millis == DriverHandle.NO_ALARM ? Nanos.never() : now + Nanos.millis(millis);
        alarm = all ? next : Nanos.earlier(alarm, next);
        return someDue ? now : alarm;
    }
}
