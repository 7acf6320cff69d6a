package io.github.camelserial.gcu;

import io.github.camelserial.common.endpoint.DeviceComponent;
import org.apache.camel.spi.annotations.Component;

/** Shows text on GCU passenger signs. */
@Component("gcu")
public class GcuComponent extends DeviceComponent {
    @Override
    protected GcuEndpoint newEndpoint(String uri) {
        return new GcuEndpoint(uri, this);
    }
}
