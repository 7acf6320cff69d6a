package io.github.camelserial.common.message;

import java.util.List;

/**
 * What is known of a sign or display: the answer to {@link ReadState}.
 *
 * @param online whether it answers
 * @param text what it should show: tabs between cells, line feeds between rows, form feeds between pages
 * @param layer the highest layer in that text
 * @param confirmed whether the device has acknowledged that text, and nothing has cast doubt on it since
 * @param faults what is wrong with the device now; absent from JSON if nothing is
 */
public record DeviceState(
        boolean online,
        String text,
        int layer,
        boolean confirmed,
        @OmitIfEmpty List<DeviceFault> faults) {

    public DeviceState {
        faults = List.copyOf(faults);
    }

    /**
     * The state of a device without faults.
     *
     * @deprecated Use {@link #DeviceState(boolean, String, int, boolean, List)}, with an empty list for no faults.
     */
    @Deprecated(since = "1.2.0")
    public DeviceState(boolean online, String text, int layer, boolean confirmed) {
        this(online, text, layer, confirmed, List.of());
    }
}
