package io.github.camelserial.common.error;

import io.github.camelserial.common.api.Internal;

/** A command that must not be carried out twice was sent, and its answer is missing. Do not redeliver it blindly. */
public final class OutcomeUnknownException extends SerialBusException {
    private static final long serialVersionUID = 1L;
    private static final String STOPPED = "the outcome is unknown (the application stopped while it was under way)";
    private static final String CHECK =
            "The command is not safe to repeat, so check the device before sending it again.";

    public OutcomeUnknownException(SerialBusException cause) {
        super(
                cause.incident(),
                "the outcome is unknown (" + cause.problem() + ")",
                CHECK + " " + cause.advice(),
                cause);
    }

    /** For a command that was under way when the application last stopped, whose bytes nobody has recorded. */
    @Internal
    public OutcomeUnknownException(Incident incident) {
        super(
                incident.device() + " on bus " + incident.bus() + ", " + incident.command() + ": " + STOPPED + ". "
                        + CHECK,
                incident,
                STOPPED,
                CHECK,
                null);
    }
}
