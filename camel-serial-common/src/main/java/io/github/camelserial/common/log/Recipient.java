package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.DeviceId;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Whom a {@link DeviceLog} is for: one device, all of them, or all of a group.
 *
 * @param address a device's, {@link DeviceId#NO_ADDRESS} or {@link DeviceId#BROADCAST}
 * @param group null for a device, and for all devices
 */
@Internal
public record Recipient(int address, @Nullable Integer group) implements Comparable<Recipient> {

    private static final Comparator<Recipient> ORDER = Comparator.comparing(Recipient::isBroadcast)
            .thenComparing(Recipient::address)
            .thenComparing(Recipient::group, Comparator.nullsLast(Comparator.naturalOrder()));

    static final Recipient ALL = new Recipient(DeviceId.BROADCAST, null);

    public static Recipient of(DeviceId device) {
        return new Recipient(device.address(), null);
    }

    /** Whether a broadcast to the first group, or to none, is meant for a device of the second. */
    public static boolean isFor(@Nullable Integer addressed, @Nullable Integer group) {
        return addressed == null || addressed.equals(group);
    }

    public boolean isBroadcast() {
        return address == DeviceId.BROADCAST;
    }

    /** The order in which logs are stored. The broadcast is last: it counts as taken only if each device has it. */
    @Override
    public int compareTo(Recipient other) {
        return ORDER.compare(this, other);
    }
}
