package io.github.camelserial.timetable.siri;

/** How a SIRI server is asked for the visits at a stop. */
public enum RequestStyle {
    /** The URL says it all, as in SIRI Lite. */
    GET,
    /** A {@code ServiceRequest} in XML is posted to the URL. */
    POST,
    /** The operation {@code GetStopMonitoring} of the standard's web service is called, with SOAP 1.1. */
    SOAP
}
