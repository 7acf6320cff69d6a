package io.github.camelserial.common.bus;

/** Whether a message waits for its device's turn. */
public enum Priority {
    /** Devices take turns. */
    NORMAL,
    /** The device goes next. Its earlier messages go with it, since order is kept per device. */
    HIGH
}
