package io.github.camelserial.common.error;

/** The device has been set aside for not answering, so the message failed without waiting for it. */
public final class DeviceOfflineException extends SerialBusException {
    private static final long serialVersionUID = 1L;

    public DeviceOfflineException(Incident incident, SerialBusException lastSilence) {
        super(
                incident,
                "the device is offline (" + lastSilence.problem() + ")",
                "It is taken back as soon as it answers. " + lastSilence.advice(),
                lastSilence);
    }
}
