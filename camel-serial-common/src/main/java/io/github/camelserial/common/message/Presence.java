package io.github.camelserial.common.message;

/** The events that every device has. */
public sealed interface Presence extends Event {

    /** The device answers: for the first time, or again. */
    record Online() implements Presence {}

    /**
     * The device has stopped answering, or its port is down.
     *
     * @param reason what was seen
     */
    record Offline(String reason) implements Presence {}
}
