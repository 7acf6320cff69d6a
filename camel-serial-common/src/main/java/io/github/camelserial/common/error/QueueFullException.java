package io.github.camelserial.common.error;

/** A bounded queue had no room: the bus's for a message, or a consumer's for events. */
public final class QueueFullException extends SerialBusException {
    private static final long serialVersionUID = 1L;

    public QueueFullException(Incident incident, String problem, String advice) {
        super(incident, problem, advice, null);
    }
}
