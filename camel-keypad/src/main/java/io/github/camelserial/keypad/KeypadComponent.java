package io.github.camelserial.keypad;

import io.github.camelserial.common.endpoint.DeviceComponent;
import java.time.Duration;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.jspecify.annotations.Nullable;

/** Takes key presses from 917.193 keypads, and sets their LEDs. */
@Component("keypad")
public class KeypadComponent extends DeviceComponent {
    @Override
    protected KeypadEndpoint newEndpoint(String uri) {
        return new KeypadEndpoint(uri, this);
    }

    @Override
    @Metadata(defaultValue = "500ms", description = FOR_ENDPOINTS)
    public void setTimeout(@Nullable Duration timeout) {
        super.setTimeout(timeout);
    }

    public @Nullable Duration getPollInterval() {
        return defaultOf("pollInterval", Duration.class);
    }

    @Metadata(defaultValue = "5s", description = FOR_ENDPOINTS)
    public void setPollInterval(@Nullable Duration pollInterval) {
        putDefault("pollInterval", pollInterval);
    }
}
