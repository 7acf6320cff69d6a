package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.scheduler.EventSink;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.message.Event;
import org.apache.camel.Message;
import org.apache.camel.Processor;

/** The consumer of every device. */
final class DeviceConsumer extends BusConsumer {
    private final DeviceEndpoint<?, ?> endpoint;

    DeviceConsumer(DeviceEndpoint<?, ?> endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
    }

    @Override
    protected void subscribe(Lease lease, EventSink sink) {
        endpoint.attachKnown(lease);
        for (int address : endpoint.addresses()) {
            lease.subscribe(address, sink);
        }
    }

    @Override
    protected void describe(DeviceId source, Event event, Message message) {
        if (source.address() != DeviceId.NO_ADDRESS) {
            message.setHeader(endpoint.header("Address"), source.isBroadcast() ? "all" : source.address());
        }
        endpoint.describe(event, message);
    }
}
