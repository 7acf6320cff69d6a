package io.github.camelserial.common.error;

/** A command that must not be carried out twice was sent, and its answer is missing. Do not redeliver it blindly. */
public final class OutcomeUnknownException extends SerialBusException {
    private static final long serialVersionUID = 1L;

    public OutcomeUnknownException(SerialBusException cause) {
        super(
                cause.incident(),
                "the outcome is unknown (" + cause.problem() + ")",
                "The command is not safe to repeat, so check the device before sending it again. " + cause.advice(),
                cause);
    }
}
