package io.github.camelserial.common;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.endpoint.Bodies;
import io.github.camelserial.common.endpoint.BusProducer;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.Framing;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.log.LoggedMessage;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Command;
import java.time.Duration;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Sends a body as a frame, and makes the answer's data the new body. */
final class SerialBusProducer extends BusProducer {
    private final SerialBusEndpoint endpoint;
    private final UnaryOperator<Bytes> outgoing;
    private final @Nullable Framing<Bytes> incoming;

    SerialBusProducer(SerialBusEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
        outgoing = endpoint.getConfiguration().outgoing();
        incoming = endpoint.getConfiguration().incoming();
    }

    @Override
    protected int address(Message message) {
        return Objects.requireNonNullElse(endpoint.getAddress(), DeviceId.NO_ADDRESS);
    }

    @Override
    protected Work work(Message message, Lease lease, int address) {
        Bytes body = body(message);
        Check.range("the body's length", body.length(), 1, Framing.MAX_LENGTH);
        RawDriver.Request request = new RawDriver.Request(
                outgoing.apply(body),
                incoming,
                endpoint.isRepeatable(),
                Objects.requireNonNullElse(endpoint.getGap(), Duration.ZERO));
        Task task = lease.attach(address, RawDriver::new).task(request, lease.settings(address));
        LoggedMessage<Command> logged = LoggedMessage.awaited(priority(message), lease.settings());
        return delivery(lease, address, new Delivery<>(logged, task, lease));
    }

    private Bytes body(Message message) {
        if (message.getBody() instanceof Bytes bytes) {
            return bytes;
        }
        return endpoint.isHex() ? Bytes.hex(Bodies.text(message)) : Bytes.copyOf(Bodies.bytes(message));
    }

    @Override
    protected Object bodyFor(Object reply) {
        return endpoint.isHex() ? reply.toString() : ((Bytes) reply).toArray();
    }
}
