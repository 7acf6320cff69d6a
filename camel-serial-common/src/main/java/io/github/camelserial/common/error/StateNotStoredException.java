package io.github.camelserial.common.error;

import io.github.camelserial.common.api.Internal;

/**
 * The bus's {@code state} could not be written. The message takes effect all the same, but a restart would forget it.
 * Only commands that have to be stored before they run, such as queued ones, are not taken.
 */
public final class StateNotStoredException extends SerialBusException {
    private static final long serialVersionUID = 1L;
    private static final String REMEDY = " Make room on the disk, or mend the repository.";

    public StateNotStoredException(Incident incident, Throwable cause) {
        this(incident, problem(cause), "The message takes effect, but a restart would forget it." + REMEDY, cause);
    }

    private StateNotStoredException(Incident incident, String problem, String advice, Throwable cause) {
        super(
                incident.device() + " on bus " + incident.bus() + ": " + problem + ". " + advice,
                incident,
                problem,
                advice,
                cause);
    }

    /** For a command that is not carried out. */
    @Internal
    public static StateNotStoredException notTaken(Incident incident, Throwable cause) {
        return new StateNotStoredException(
                incident, problem(cause), incident.command() + " is not sent, so send it again later." + REMEDY, cause);
    }

    private static String problem(Throwable cause) {
        return "the state could not be stored (" + cause.getMessage() + ")";
    }
}
