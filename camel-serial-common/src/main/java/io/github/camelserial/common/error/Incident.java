package io.github.camelserial.common.error;

import io.github.camelserial.common.frame.Bytes;
import java.io.Serializable;

/**
 * Where and during what a failure happened.
 *
 * @param bus the name of the bus
 * @param device such as {@code gcu 3}
 * @param command the operation under way
 * @param sent what the failed conversation wrote
 * @param received what arrived during it, noise included
 */
public record Incident(String bus, String device, String command, Bytes sent, Bytes received) implements Serializable {

    /** A failure before anything was written. */
    public static Incident unsent(String bus, String device, String command) {
        return new Incident(bus, device, command, Bytes.EMPTY, Bytes.EMPTY);
    }

    String describe(String problem, String advice) {
        String bytes = sent.isEmpty()
                ? "Nothing was sent."
                : "Sent: " + sent + ". Received: " + (received.isEmpty() ? "nothing" : received) + ".";
        return (device + " on bus " + bus + ", " + command + ": " + problem + ". " + bytes + " " + advice).strip();
    }
}
