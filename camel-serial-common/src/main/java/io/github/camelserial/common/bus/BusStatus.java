package io.github.camelserial.common.bus;

import java.util.Map;

/**
 * A snapshot of a bus.
 *
 * @param line the port's state, with the totals of all devices
 * @param devices every device that has been used
 */
public record BusStatus(Status line, Map<DeviceId, Status> devices) {
    public BusStatus {
        devices = Map.copyOf(devices);
    }

    public Status device(DeviceId id) {
        return devices.getOrDefault(id, Status.NEVER_USED);
    }
}
