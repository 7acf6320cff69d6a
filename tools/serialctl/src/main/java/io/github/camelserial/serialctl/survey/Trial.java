package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.port.LineSettings;
import java.util.Map;

/**
 * One guess at how a device is set.
 *
 * @param line the speed and format of the wire
 * @param softParity whether the host makes the parity bit, for a device server that runs without
 * @param usualLine whether the line is the device's default
 * @param endpoint with the address, if it has one
 */
record Trial(LineSettings line, boolean softParity, boolean usualLine, Uri endpoint) {

    Trial with(Map<String, String> options) {
        return new Trial(line, softParity, usualLine, endpoint.with(options));
    }

    @Override
    public String toString() {
        return endpoint + " at " + line + (softParity ? " with softParity" : "");
    }

    /** Whether the other can be tried without opening the port anew. */
    boolean sharesPortWith(Trial other) {
        return line.equals(other.line) && softParity == other.softParity;
    }
}
