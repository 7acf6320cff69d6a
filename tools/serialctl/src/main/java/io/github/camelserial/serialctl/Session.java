package io.github.camelserial.serialctl;

import io.github.camelserial.cli.Shutdown;
import io.github.camelserial.common.SerialBusComponent;
import io.github.camelserial.common.endpoint.BusEndpoint;
import io.github.camelserial.common.endpoint.DeviceComponent;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Secrets;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.PropertyConfigurerGetter;

/** A Camel context for the length of one command, stopped cleanly at its end or on a signal. */
public final class Session implements AutoCloseable {
    private static final int SHUTDOWN_SECONDS = 5;

    public final CamelContext context = new DefaultCamelContext();
    final Shutdown shutdown = Shutdown.stopping(this::stop);
    private volatile Runnable beforeStop = () -> {};

    public Session(Map<String, String> buses) {
        context.getShutdownStrategy().setTimeout(SHUTDOWN_SECONDS);
        buses.forEach(SerialBusComponent.of(context)::addBus);
    }

    /** Starts the context, and resolves a URI that must belong to one of the serial components. */
    public BusEndpoint endpoint(String uri) {
        context.start();
        String scheme = uri.split(":", 2)[0];
        if (!uri.contains(":")
                || !(context.getComponent(scheme, true, false) instanceof DeviceComponent
                        || scheme.equals("serialbus"))) {
            throw new IllegalArgumentException(
                    Secrets.quote(uri) + " is not the URI of a device, such as gcu:bus1?address=3");
        }
        BusEndpoint endpoint = context.getEndpoint(uri, BusEndpoint.class);
        String bus = endpoint.getBus();
        if (!SerialBusComponent.of(context).getBuses().containsKey(bus)
                && context.getPropertiesComponent()
                        .resolveProperty("serialbus." + Names.printable(bus))
                        .isEmpty()) {
            throw new IllegalArgumentException(
                    "unknown bus " + Names.quote(bus) + "; define it with --bus " + bus + "=PORT");
        }
        return endpoint;
    }

    /** Like {@link #endpoint}, for a kind of device on a bus. */
    public DeviceEndpoint<?, ?> device(DeviceName device, String bus) {
        component(device);
        return (DeviceEndpoint<?, ?>) endpoint(device.uri(bus));
    }

    public boolean hasOption(DeviceName device, String option) {
        DeviceComponent component = component(device);
        component.init();
        return component.getEndpointPropertyConfigurer() instanceof PropertyConfigurerGetter options
                && options.getOptionType(option, true) != null;
    }

    private DeviceComponent component(DeviceName device) {
        if (context.getComponent(device.scheme(), true, false) instanceof DeviceComponent component) {
            return component;
        }
        throw new IllegalArgumentException(
                "unknown device " + Names.quote(device.scheme()) + "; write " + DeviceName.DESCRIPTION);
    }

    /** Has that run while the buses are still open. */
    public void beforeStop(Runnable work) {
        beforeStop = work;
    }

    private void stop() {
        try {
            beforeStop.run();
        } finally {
            context.stop();
        }
    }

    @Override
    public void close() {
        shutdown.close();
    }
}
