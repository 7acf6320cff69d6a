package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.bus.DriverHandle;
import io.github.camelserial.common.port.Nanos;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Lets logs and drivers do the work that needs no line, such as ending a text whose time is over. Most polls and
 * messages concern one device, so a run looks only at the devices that are marked. It looks at all of them after
 * {@link #concernsAll}, and when a time that one of them has asked for has come.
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

    /** Marks the device for the next run. The broadcast stands for all devices. */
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
                millis = Math.min(millis, device.driver().runUpkeep());
                devices.dropIfIdle(device);
            }
        }
        long now = System.nanoTime();
        long next = millis == DriverHandle.NO_ALARM ? Nanos.never() : now + Nanos.millis(millis);
        alarm = all ? next : Nanos.earlier(alarm, next);
        return someDue ? now : alarm;
    }
}
