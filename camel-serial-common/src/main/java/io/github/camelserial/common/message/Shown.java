package io.github.camelserial.common.message;

import java.util.List;

/** The {@link DeviceState} has changed to this. Only a consumer whose {@code events} name it gets it. */
public record Shown(
        boolean online,
        String text,
        int layer,
        boolean confirmed,
        @OmitIfEmpty List<DeviceFault> faults) implements Event {

    public Shown {
        faults = List.copyOf(faults);
    }

    /** For a device without faults. */
    public Shown(boolean online, String text, int layer, boolean confirmed) {
        this(online, text, layer, confirmed, List.of());
    }
}
