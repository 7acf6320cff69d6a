package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.text.Unmappable;
import org.apache.camel.spi.Metadata;
import org.jspecify.annotations.Nullable;

/** The base of a device's component. */
public abstract class DeviceComponent extends BusComponent {
    final ParkedLeases parking = new ParkedLeases();

    @Override
    protected abstract DeviceEndpoint<?, ?> newEndpoint(String uri);

    /** Brings up the bus component with this one, so that it is running before the first route is. */
    @Override
    protected void doInit() throws Exception {
        super.doInit();
        BusHost.of(getCamelContext());
    }

    @Override
    protected void doStop() throws Exception {
        parking.closeAll();
        super.doStop();
    }

    public @Nullable WaitFor getWaitFor() {
        return defaultOf("waitFor", WaitFor.class);
    }

    @Metadata(label = "producer", defaultValue = "delivered", enums = "delivered,queued", description = FOR_ENDPOINTS)
    public void setWaitFor(@Nullable WaitFor waitFor) {
        putDefault("waitFor", waitFor);
    }

    public @Nullable Unmappable getUnmappable() {
        return defaultOf("unmappable", Unmappable.class);
    }

    @Metadata(
            label = "producer",
            defaultValue = "transliterate",
            enums = "transliterate,replace,fail",
            description = FOR_ENDPOINTS)
    public void setUnmappable(@Nullable Unmappable unmappable) {
        putDefault("unmappable", unmappable);
    }
}
