package io.github.camelserial.meandr;

import io.github.camelserial.common.endpoint.DeviceComponent;
import io.github.camelserial.meandr.driver.EepromContents;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.spi.annotations.Component;

/** Shows numbers on MEANDR seven-segment displays. */
@Component("meandr")
public class MeandrComponent extends DeviceComponent {
    private final Map<String, EepromContents> eeproms = new ConcurrentHashMap<>();

    @Override
    protected MeandrEndpoint newEndpoint(String uri) {
        return new MeandrEndpoint(uri, this);
    }

    /** Kept here, so that restarting a route writes no EEPROM again. */
    EepromContents eeprom(String bus) {
        return eeproms.computeIfAbsent(bus, name -> new EepromContents());
    }
}
