package io.github.camelserial.common;

import io.github.camelserial.common.bus.BusEvent;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.scheduler.EventSink;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.endpoint.BusConsumer;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.frame.Framing;
import java.time.Instant;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/** Emits the traffic of a bus and the state of its port. */
final class SerialBusConsumer extends BusConsumer {
    private static final DeviceId SOURCE = new DeviceId("serialbus", DeviceId.NO_ADDRESS);

    private final @Nullable Framing<Bytes> incoming;

    SerialBusConsumer(SerialBusEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        incoming = endpoint.getConfiguration().incoming();
    }

    @Override
    protected void subscribe(Lease lease, EventSink sink) {
        FrameBuffer frames = new FrameBuffer();
        lease.monitor(event -> {
            if (incoming != null && event instanceof BusEvent.Received received) {
                frames.add(received.bytes());
                for (Bytes frame = frames.next(incoming); frame != null; frame = frames.next(incoming)) {
                    sink.accept(SOURCE, new BusEvent.Received(frame), Instant.now());
                }
            } else {
                if (event instanceof BusEvent.PortUp) {
                    frames.clear();
                }
                sink.accept(SOURCE, event, Instant.now());
            }
        });
    }
}
