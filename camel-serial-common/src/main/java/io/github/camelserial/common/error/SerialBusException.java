package io.github.camelserial.common.error;

import org.jspecify.annotations.Nullable;

/** A message that was valid, but that the bus or the device failed to carry out. */
public class SerialBusException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Incident incident;
    private final String problem;
    private final String advice;

    public SerialBusException(Incident incident, String problem, String advice, @Nullable Throwable cause) {
        this(incident.describe(problem, advice), incident, problem, advice, cause);
    }

    /** For a failure that has nothing to do with the bytes on the wire. */
    SerialBusException(String message, Incident incident, String problem, String advice, @Nullable Throwable cause) {
        super(message, cause);
        this.incident = incident;
        this.problem = problem;
        this.advice = advice;
    }

    /** Bus, device, command, and the bytes both ways. */
    public Incident incident() {
        return incident;
    }

    /** What went wrong, as a phrase. */
    public String problem() {
        return problem;
    }

    /** What to try, as sentences. */
    public String advice() {
        return advice;
    }
}
