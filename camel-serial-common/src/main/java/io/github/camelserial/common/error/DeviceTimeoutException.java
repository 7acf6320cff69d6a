package io.github.camelserial.common.error;

/** No valid answer came in time, on any attempt. Sending the message again is safe. */
public final class DeviceTimeoutException extends SerialBusException {
    private static final long serialVersionUID = 1L;

    public DeviceTimeoutException(Incident incident, String problem, String advice) {
        super(incident, problem, advice, null);
    }
}
