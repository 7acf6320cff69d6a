package io.github.camelserial.common.endpoint;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;

/** The base of the components: it makes an endpoint of a URI, and checks every option before a route starts. */
public abstract class BusComponent extends DefaultComponent {
    /** An endpoint with no option set. */
    protected abstract BusEndpoint newEndpoint(String uri);

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        BusEndpoint endpoint = newEndpoint(uri);
        endpoint.setBus(remaining);
        UriOptions.convert(endpoint, parameters);
        setProperties(endpoint, parameters);
        UriOptions.refuseUnknown(uri, parameters);
        endpoint.validate();
        return endpoint;
    }
}
