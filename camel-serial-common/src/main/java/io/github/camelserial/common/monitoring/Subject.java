package io.github.camelserial.common.monitoring;

import io.github.camelserial.common.bus.Bus;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Status;
import org.jspecify.annotations.Nullable;

/** What is monitored: a device, or with none the bus itself. */
record Subject(Bus bus, @Nullable DeviceId device) {
    Status status() {
        return device == null ? bus.status().line() : bus.status(device);
    }

    /** Whether its outage may fail readiness. */
    boolean isExpected() {
        return device == null || bus.isExpected(device);
    }

    String name() {
        return device == null
                ? bus.name()
                : bus.name() + ":" + device.toString().replace(' ', ':');
    }

    void probeNow() {
        bus.probeNow(id -> device == null || device.equals(id));
    }
}
