package io.github.camelserial.common.error;

/** The device answered that it did not carry out the command. */
public final class DeviceRefusedException extends SerialBusException {
    private static final long serialVersionUID = 1L;

    private final boolean worthRepeating;

    public DeviceRefusedException(Incident incident, String problem, String advice, boolean worthRepeating) {
        super(incident, problem, advice, null);
        this.worthRepeating = worthRepeating;
    }

    /** Whether the cause may be damage on the wire, so that the same bytes might succeed. */
    public boolean worthRepeating() {
        return worthRepeating;
    }
}
