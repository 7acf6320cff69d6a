package io.github.camelserial.bridge;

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
    private static final Pattern ADDRESS = Pattern.compile("0|[1-9]\\d{0,3}|all|");

    Target {
        if (!device.matches("[a-z]{1,20}") || !ADDRESS.matcher(address).matches()) {
            throw new IllegalArgumentException(
                    Names.quote(device + "/" + address) + " is not a device and its address");
        }
    }

    /** The broker's name for the MQTT topic {@code events/device/bus/address}. */
    String events() {
        return "events." + device + "." + bus + (address.isEmpty() ? "" : "." + address);
    }
}
