package io.github.camelserial.common.sim;

/** What can go wrong on a {@link SimulatedWire}. */
public enum Fault {
    /** A reply never arrives. */
    LOST,
    /** The lowest bit of one byte of a reply is flipped. */
    CORRUPTED,
    /** A reply starts {@link Faults#delay()} late. */
    LATE,
    /** A reply arrives twice in a row. */
    DOUBLED,
    /** A reply pauses for {@link Faults#gap()} at some byte. */
    SPLIT,
    /** One to four stray bytes arrive ahead of a reply. */
    NOISE,
    /** A request reaches no device. */
    LOST_REQUEST,
    /** A request comes back to the host. */
    ECHO,
    /** One device loses power for a moment, just before a request. */
    POWER_CUT,
    /** The port goes away in place of sending a request, and can be opened again at once. */
    DROPPED,
    /** From a request on, the network holds all replies back for {@link Network#stallTime()}. */
    STALL,
    /** A device server starts a connection with a banner, in which one byte happens to be an acknowledgement. */
    GREETING
}
