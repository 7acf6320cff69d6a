package io.github.camelserial.linax;

import io.github.camelserial.common.endpoint.DeviceComponent;
import java.time.Duration;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.jspecify.annotations.Nullable;

/** Reads, sets up and prints on LINAX 4000M chart recorders. */
@Component("linax")
public class LinaxComponent extends DeviceComponent {
    @Override
    protected LinaxEndpoint newEndpoint(String uri) {
        return new LinaxEndpoint(uri, this);
    }

    @Override
    @Metadata(defaultValue = "500ms", description = FOR_ENDPOINTS)
    public void setTimeout(@Nullable Duration timeout) {
        super.setTimeout(timeout);
    }

    public @Nullable Duration getPollInterval() {
        return defaultOf("pollInterval", Duration.class);
    }

    @Metadata(label = "consumer", defaultValue = "1s", description = FOR_ENDPOINTS)
    public void setPollInterval(@Nullable Duration pollInterval) {
        putDefault("pollInterval", pollInterval);
    }

    public @Nullable Integer getHostAddress() {
        return defaultOf("hostAddress", Integer.class);
    }

    @Metadata(defaultValue = "0", description = FOR_ENDPOINTS)
    public void setHostAddress(@Nullable Integer hostAddress) {
        putDefault("hostAddress", hostAddress);
    }
}
