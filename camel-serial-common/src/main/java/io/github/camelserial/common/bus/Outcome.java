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
    SUPERSEDED;

    /** The outcome of a message whose parts ended with this one and the other: the weaker promise. */
    public Outcome and(Outcome other) {
        return this == UNCHANGED || other == SENT ? other : this;
    }
}
