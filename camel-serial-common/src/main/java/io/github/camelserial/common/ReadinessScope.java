package io.github.camelserial.common;

/** Which outages fail an application's readiness. */
public enum ReadinessScope {
    /** A port that is down, or a device that is offline. */
    DEVICES,
    /** A port that is down. */
    PORTS,
    /** None. The checks still tell of them in their details. */
    NONE
}
