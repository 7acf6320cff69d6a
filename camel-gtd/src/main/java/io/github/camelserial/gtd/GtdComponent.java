package io.github.camelserial.gtd;

import io.github.camelserial.common.endpoint.DeviceComponent;
import io.github.camelserial.common.endpoint.WaitFor;
import java.time.Duration;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.jspecify.annotations.Nullable;

/** Shows text on GTD text displays. */
@Component("gtd")
public class GtdComponent extends DeviceComponent {
    @Override
    protected GtdEndpoint newEndpoint(String uri) {
        return new GtdEndpoint(uri, this);
    }

    @Override
    @Metadata(defaultValue = "500ms", description = FOR_ENDPOINTS)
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

    public @Nullable String getCharset() {
        return defaultOf("charset", String.class);
    }

    @Metadata(defaultValue = "US-ASCII", description = FOR_ENDPOINTS)
    public void setCharset(@Nullable String charset) {
        putDefault("charset", charset);
    }
}
