package io.github.camelserial.common.bus;

/**
 * A port or a device at one moment.
 *
 * @param reason why it is down; otherwise empty
 * @param queueDepth messages waiting or under way
 */
public record Status(State state, String reason, int queueDepth, Statistics statistics) {
    static final Status NEVER_USED = new Status(State.UNUSED, "", 0, Statistics.ZERO);

    /** Whether a port is open, or a device answers. */
    public enum State {
        /** No running route uses it. */
        UNUSED,
        /** The port is opening, or the device has neither answered nor failed to. */
        UNKNOWN,
        UP,
        DOWN
    }
}
