package io.github.camelserial.common.testkit;

/** The device's end of a wire, on loopback or a pseudo-terminal. The host may close and reopen its end at will. */
public interface FarEnd extends AutoCloseable {

    /** The port that the host opens, without options. */
    String port();

    /** Sends to the host. The bytes are dropped if it is not connected. */
    void send(byte[] bytes);

    /** Takes the port away: the host loses it, and cannot open it until {@link #plugIn()}. */
    void unplug();

    /** Brings the port back under the same name. */
    void plugIn();

    /** How many connections the host has open now. A pseudo-terminal counts 0 or 1. A close shows a moment later. */
    int connections();

    @Override
    default void close() {
        unplug();
    }
}
