package io.github.camelserial.common.error;

/** The route stopped before the message had been delivered. */
public final class BusStoppedException extends SerialBusException {
    private static final long serialVersionUID = 1L;

    public BusStoppedException(Incident incident) {
        super(incident, "the route stopped first", "Send the message again once it has started.", null);
    }
}
