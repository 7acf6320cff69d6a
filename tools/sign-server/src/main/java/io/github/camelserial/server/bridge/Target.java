package io.github.camelserial.server.bridge;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.message.Names;
import java.util.regex.Pattern;

/**
 * The device that a message is for.
 *
 * @param device a URI scheme
 * @param bus a bus's name
 * @param address a number or {@code all}; empty for a device that has none
 */
record Target(String device, String bus, String address) {

    private static final String ALL = "all";
    private static final Pattern DEVICE = Pattern.compile("[a-z]{1,20}");
    private static final Pattern ADDRESS = Pattern.compile("0|[1-9]\\d{0,3}|all|");

    Target {
        if (!DEVICE.matcher(device).matches() || !ADDRESS.matcher(address).matches()) {
            throw new IllegalArgumentException(
                    Names.quote(device + "/" + address) + " is not a device and its address, such as gcu/3");
        }
    }

    static Target of(String device, String bus, int address) {
        return new Target(
                device,
                bus,
                address == DeviceId.BROADCAST ? ALL : address == DeviceId.NO_ADDRESS ? "" : String.valueOf(address));
    }

    String name() {
        return (device + " " + address).strip();
    }

    boolean isBroadcast() {
        return address.equals(ALL);
    }

    /** The device of this one's kind and bus that has that address. */
    Target at(String other) {
        return new Target(device, bus, other);
    }

    DeviceId id() {
        return new DeviceId(
                device,
                address.isEmpty()
                        ? DeviceId.NO_ADDRESS
                        : isBroadcast() ? DeviceId.BROADCAST : Integer.parseInt(address));
    }

    /** Its topic below that root, such as {@code events/gcu/bus1/3}. */
    String topic(String root) {
        return root + "/" + device + "/" + bus + (address.isEmpty() ? "" : "/" + address);
    }
}
