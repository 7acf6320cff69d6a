package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.SerialBusComponent;

/** The base of a device's component. */
public abstract class DeviceComponent extends BusComponent {
    final ParkedLeases parking = new ParkedLeases();

    @Override
    protected abstract DeviceEndpoint<?, ?> newEndpoint(String uri);

    /** Brings up the bus component with this one, so that it is running before the first route is. */
    @Override
    protected void doInit() throws Exception {
        super.doInit();
        SerialBusComponent.of(getCamelContext());
    }

    @Override
    protected void doStop() throws Exception {
        parking.closeAll();
        super.doStop();
    }
}
