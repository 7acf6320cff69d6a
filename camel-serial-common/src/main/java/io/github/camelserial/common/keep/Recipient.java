package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.DeviceId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whom a {@link WantedLog} is for: one device, all of them, or all of a group.
 *
 * @param address a device's, or {@link DeviceId#BROADCAST}
 * @param group null for a device, and for all devices
 */
record Recipient(int address, @Nullable Integer group) {
    static final Recipient ALL = new Recipient(DeviceId.BROADCAST, null);

    private static final Pattern KEY = Pattern.compile("(\\d{1,5})|all(?:/(\\d{1,5}))?");

    /** Reads a {@link #key}. */
    static Recipient of(String key) {
        Matcher parts = KEY.matcher(key);
        if (!parts.matches()) {
            throw new IllegalArgumentException("it is named after no device");
        } else if (parts.group(1) != null) {
            return new Recipient(Integer.parseInt(key), null);
        }
        return parts.group(2) == null ? ALL : new Recipient(DeviceId.BROADCAST, Integer.valueOf(parts.group(2)));
    }

    boolean isBroadcast() {
        return address == DeviceId.BROADCAST;
    }

    /** Its name in a store. */
    String key() {
        return (isBroadcast() ? "all" : String.valueOf(address)) + (group == null ? "" : "/" + group);
    }
}
