package io.github.camelserial.timetable.siri;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.text.Texts;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/**
 * A {@code StopMonitoringRequest} of SIRI 2.0. It is for one stop, since many servers take no more at once.
 *
 * @param soap whether it goes in an envelope
 */
@Internal
public record StopRequest(boolean soap, String requestorRef, String monitoringRef) {

    private static final String PLAIN = """
            <?xml version="1.0" encoding="UTF-8"?>
            <Siri xmlns="http://www.siri.org.uk/siri" version="2.0">
              <ServiceRequest>
                <RequestTimestamp>%1$s</RequestTimestamp>
                <RequestorRef>%2$s</RequestorRef>
                <MessageIdentifier>%3$s</MessageIdentifier>
                <StopMonitoringRequest version="2.0">
                  <RequestTimestamp>%1$s</RequestTimestamp>
                  <MessageIdentifier>%3$s</MessageIdentifier>
                  <MonitoringRef>%4$s</MonitoringRef>
                </StopMonitoringRequest>
              </ServiceRequest>
            </Siri>
            """;

    private static final String ENVELOPE = """
            <?xml version="1.0" encoding="UTF-8"?>
            <soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
              <soap:Body>
                <ws:GetStopMonitoring xmlns:ws="http://wsdl.siri.org.uk" xmlns:siri="http://www.siri.org.uk/siri">
                  <ServiceRequestInfo>
                    <siri:RequestTimestamp>%1$s</siri:RequestTimestamp>
                    <siri:RequestorRef>%2$s</siri:RequestorRef>
                    <siri:MessageIdentifier>%3$s</siri:MessageIdentifier>
                  </ServiceRequestInfo>
                  <Request version="2.0">
                    <siri:RequestTimestamp>%1$s</siri:RequestTimestamp>
                    <siri:MessageIdentifier>%3$s</siri:MessageIdentifier>
                    <siri:MonitoringRef>%4$s</siri:MonitoringRef>
                  </Request>
                  <RequestExtension/>
                </ws:GetStopMonitoring>
              </soap:Body>
            </soap:Envelope>
            """;

    public Map<String, String> headers() {
        return soap
                ? Map.of("Content-Type", "text/xml; charset=utf-8", "SOAPAction", "\"GetStopMonitoring\"")
                : Map.of("Content-Type", "application/xml; charset=utf-8");
    }

    public String body(Instant now) {
        return String.format(
                Locale.ROOT,
                soap ? ENVELOPE : PLAIN,
                now.truncatedTo(ChronoUnit.SECONDS),
                escaped(requestorRef),
                UUID.randomUUID(),
                escaped(monitoringRef));
    }

    /** Without the requestor's reference, which is often the key. */
    @Override
    public String toString() {
        return "the request for " + monitoringRef;
    }

    private static String escaped(String text) {
        return Texts.oneLine(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
