package io.github.camelserial.meandr;

import io.github.camelserial.common.endpoint.DeviceComponent;
import io.github.camelserial.meandr.driver.EepromLedger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.spi.annotations.Component;

/** Shows numbers on MEANDR seven-segment displays. */
@Component("meandr")
public class MeandrComponent extends DeviceComponent {
    private final Map<String, EepromLedger> ledgers = new ConcurrentHashMap<>();

    @Override
    protected MeandrEndpoint newEndpoint(String uri) {
        return new MeandrEndpoint(uri, this);
    }

    /** Kept here, so that restarting a route writes no EEPROM again. */
    EepromLedger ledger(String bus) {
        return ledgers.computeIfAbsent(bus, name -> new EepromLedger());
    }
}
