package io.github.camelserial.common.error;

/** The request came back as it was sent, on a bus that expects no echo. */
public final class UnexpectedEchoException extends SerialBusException {
    private static final long serialVersionUID = 1L;

    public UnexpectedEchoException(Incident incident) {
        super(
                incident,
                "the line echoes what is sent",
                "Two-wire adapters do this: add echo=true to the bus's port.",
                null);
    }
}
