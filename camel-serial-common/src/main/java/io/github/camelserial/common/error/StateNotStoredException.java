package io.github.camelserial.common.error;

/** The message takes effect, but the bus's {@code state} could not be written, so a restart would forget it. */
public final class StateNotStoredException extends SerialBusException {
    private static final long serialVersionUID = 1L;
    private static final String ADVICE =
            "The message takes effect, but a restart would forget it. Make room on the disk, or mend the repository.";

    public StateNotStoredException(Incident incident, Throwable cause) {
        this(incident, "the state could not be stored (" + cause.getMessage() + ")", cause);
    }

    private StateNotStoredException(Incident incident, String problem, Throwable cause) {
        super(
                incident.device() + " on bus " + incident.bus() + ": " + problem + ". " + ADVICE,
                incident,
                problem,
                ADVICE,
                cause);
    }
}
