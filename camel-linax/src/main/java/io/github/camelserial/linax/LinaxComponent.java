package io.github.camelserial.linax;

import io.github.camelserial.common.endpoint.DeviceComponent;
import org.apache.camel.spi.annotations.Component;

/** Reads, sets up and prints on LINAX 4000M chart recorders. */
@Component("linax")
public class LinaxComponent extends DeviceComponent {
    @Override
    protected LinaxEndpoint newEndpoint(String uri) {
        return new LinaxEndpoint(uri, this);
    }
}
