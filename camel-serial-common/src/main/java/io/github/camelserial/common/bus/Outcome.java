package io.github.camelserial.common.bus;

/** How a message that did not fail ended. */
public enum Outcome {
    /** The device confirmed it. */
    ACKNOWLEDGED,
    /** It left the wire; the protocol gives no answer. */
    SENT,
    /** The device already showed it, so nothing was sent. */
    UNCHANGED,
    /** A newer statement replaced it while it was waiting. */
    SUPERSEDED,
    /** It is kept, and shows once the higher layer that hides it has gone. */
    COVERED,
    /** It is kept, and goes to the device in the background. */
    PENDING;

    /**
     * The outcome of a message of two parts. {@code ACKNOWLEDGED} and {@code SENT} give {@code SENT}, the weaker
     * promise. A part that was {@code UNCHANGED} does not count.
     */
    public Outcome and(Outcome other) {
        return this == UNCHANGED || other == SENT ? other : this;
    }
}
