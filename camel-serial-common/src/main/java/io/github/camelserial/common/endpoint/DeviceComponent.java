package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.SerialBusComponent;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;

/** The base of a device's component. */
public abstract class DeviceComponent extends DefaultComponent {

    /** An endpoint with no option set. */
    protected abstract DeviceEndpoint<?, ?> newEndpoint(String uri);

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        DeviceEndpoint<?, ?> endpoint = newEndpoint(uri);
        endpoint.setBus(remaining);
        UriOptions.convert(endpoint, parameters);
        setProperties(endpoint, parameters);
        validateParameters(uri, parameters, null);
        endpoint.validate();
        return endpoint;
    }

    /** Brings up the bus component with this one, so that it is running before the first route is. */
    @Override
    protected void doInit() throws Exception {
        super.doInit();
        SerialBusComponent.of(getCamelContext());
    }
}
