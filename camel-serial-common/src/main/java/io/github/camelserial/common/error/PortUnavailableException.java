package io.github.camelserial.common.error;

import java.io.IOException;

/** The port cannot be opened, or was lost. The bus keeps trying to open it. */
public final class PortUnavailableException extends SerialBusException {
    private static final long serialVersionUID = 1L;

    public PortUnavailableException(Incident incident, String port, IOException cause) {
        super(incident, "port " + port + " is down (" + cause.getMessage() + ")", "It reopens by itself.", cause);
    }
}
