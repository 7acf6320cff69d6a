package io.github.camelserial.gtd;

import io.github.camelserial.common.endpoint.DeviceComponent;
import org.apache.camel.spi.annotations.Component;

/** Shows text on GTD text displays. */
@Component("gtd")
public class GtdComponent extends DeviceComponent {
    @Override
    protected GtdEndpoint newEndpoint(String uri) {
        return new GtdEndpoint(uri, this);
    }
}
