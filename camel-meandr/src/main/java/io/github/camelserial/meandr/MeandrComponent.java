package io.github.camelserial.meandr;

import io.github.camelserial.common.endpoint.DeviceComponent;
import io.github.camelserial.common.endpoint.WaitFor;
import io.github.camelserial.meandr.driver.EepromContents;
import io.github.camelserial.meandr.protocol.Dialect;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.jspecify.annotations.Nullable;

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

    @Override
    @Metadata(defaultValue = "1s", description = FOR_ENDPOINTS)
    public void setTimeout(@Nullable Duration timeout) {
        super.setTimeout(timeout);
    }

    @Override
    @Metadata(
            label = "producer",
            defaultValue = "delivered",
            enums = "delivered,accepted,queued",
            description = FOR_ENDPOINTS)
    public void setWaitFor(@Nullable WaitFor waitFor) {
        super.setWaitFor(waitFor);
    }

    public @Nullable Duration getPollInterval() {
        return defaultOf("pollInterval", Duration.class);
    }

    @Metadata(defaultValue = "2s", description = FOR_ENDPOINTS)
    public void setPollInterval(@Nullable Duration pollInterval) {
        putDefault("pollInterval", pollInterval);
    }

    public @Nullable Boolean getAcknowledge() {
        return defaultOf("acknowledge", Boolean.class);
    }

    @Metadata(label = "producer", defaultValue = "true", description = FOR_ENDPOINTS)
    public void setAcknowledge(@Nullable Boolean acknowledge) {
        putDefault("acknowledge", acknowledge);
    }

    public @Nullable Dialect getServiceCodes() {
        return defaultOf("serviceCodes", Dialect.class);
    }

    @Metadata(label = "advanced", defaultValue = "examples", enums = "examples,list", description = FOR_ENDPOINTS)
    public void setServiceCodes(@Nullable Dialect serviceCodes) {
        putDefault("serviceCodes", serviceCodes);
    }
}
