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

    /** The outcome of a message whose parts ended with this one and the other: the weaker promise. */
    public Outcome and(Outcome other) {
        return this == UNCHANGED || other == SENT ? other : this;
    }
}
