package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.port.Nanos;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Lets logs and drivers do the work that needs no line, such as ending a text whose time is over. Most polls and
 * messages concern one device, so a run looks only at the devices that are marked, and at those whose alarm has come.
 * It looks at all of them after {@link #concernsAll}.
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
        if (device.isBroadcast) {
            concernsAll();
        }
    }

    /** Returns when it has to run again. */
    long run(Endings endings) {
        if (Nanos.reached(alarm, System.nanoTime())) {
            alarm = Nanos.never();
            for (AttachedDevice device : devices) {
                if (!device.alarm.isNever() && device.alarm.isReached(device.now())) {
                    concerns(device);
                } else {
                    setAlarm(device);
                }
            }
        }
        boolean all = allDue.getAndSet(false);
        someDue = false;
        for (AttachedDevice device : devices) {
            // What is left for a broadcast to do depends on each device.
            if (all || device.upkeepDue || device.isChanged() || device.isBroadcast) {
                device.upkeepDue = false;
                device.configureIfChanged();
                device.alarm = endings.expire(device).or(device.driver().runUpkeep());
                devices.dropIfIdle(device);
                setAlarm(device);
            }
        }
        return someDue ? System.nanoTime() : alarm;
    }

    private void setAlarm(AttachedDevice device) {
        if (!device.alarm.isNever()) {
            alarm = Nanos.earlier(alarm, System.nanoTime() + Nanos.millis(device.alarm.millisToSleep(device.now())));
        }
    }
}
