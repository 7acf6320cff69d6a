package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.Priority;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.error.BusStoppedException;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.log.Delivery;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Names;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.support.DefaultAsyncProducer;
import org.apache.camel.support.ExchangeHelper;
import org.jspecify.annotations.Nullable;

/**
 * Queues each message on the bus, and goes on with its exchange once the bus is done, never on the bus's thread. The
 * sender's thread is held only by {@code blockWhenFull}.
 */
@Internal
public abstract class BusProducer extends DefaultAsyncProducer {
    private final BusEndpoint endpoint;
    private final String priorityHeader;
    private final String outcomeHeader;
    private final BusHost buses;
    private final Set<String> routes = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Lease lease;

    protected BusProducer(BusEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
        priorityHeader = endpoint.header("Priority");
        outcomeHeader = endpoint.header("Outcome");
        buses = BusHost.of(endpoint.getCamelContext());
    }

    /** The address that the message goes to. */
    protected abstract int address(Message message);

    /** Attaches the device and makes the work for the message; an {@link IllegalArgumentException} refuses it. */
    protected abstract Work work(Message message, Lease lease, int address);

    /** The body that a query's answer becomes. */
    protected abstract Object bodyFor(Object reply);

    /** A message that has been checked. */
    protected interface Work {
        /** Passes it to the bus, and returns its end. */
        CompletableFuture<Result> submit() throws InterruptedException;
    }

    /** The work for a message that enters its device's log. */
    protected final Work delivery(Lease open, int address, Delivery<Command> delivery) {
        Duration limit = Objects.requireNonNullElse(endpoint.getOfferTimeout(), Duration.ZERO);
        return () -> endpoint.isBlockWhenFull()
                ? open.submitWhenRoom(address, delivery, limit)
                : open.submit(address, delivery);
    }

    /** Attaches the devices that are known before the first message. */
    protected void attachKnown(Lease lease) {}

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        lease = endpoint.resolveBus().acquire(endpoint.asUser(), this::attachKnown);
    }

    @Override
    protected void doStop() throws Exception {
        Lease open = lease;
        lease = null;
        if (open != null) {
            endpoint.release(open, Set.copyOf(routes));
        }
        super.doStop();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public boolean process(Exchange exchange, AsyncCallback callback) {
        String route = ExchangeHelper.getAtRouteId(exchange);
        if (route != null) {
            routes.add(route);
        }
        CompletableFuture<Result> delivery;
        try {
            exchange.getMessage().removeHeader(outcomeHeader);
            delivery = prepare(exchange.getMessage()).submit();
        } catch (RuntimeException e) {
            delivery = CompletableFuture.failedFuture(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            delivery = CompletableFuture.failedFuture(e);
        }
        if (delivery.isDone()) {
            delivery.whenComplete((result, failure) -> complete(exchange, result, failure));
            callback.done(true);
            return true;
        }
        Executor callbacks = buses.callbackExecutor();
        delivery.whenComplete((result, failure) -> callbacks.execute(() -> {
            complete(exchange, result, failure);
            callback.done(false);
        }));
        return false;
    }

    private Work prepare(Message message) {
        Lease open = lease;
        DeviceId device = new DeviceId(endpoint.scheme(), DeviceId.NO_ADDRESS);
        if (open == null) {
            throw new BusStoppedException(Incident.unsent(endpoint.getBus(), device.toString(), "message"));
        }
        try {
            int address = address(message);
            device = new DeviceId(device.type(), address);
            return work(message, open, address);
        } catch (IllegalArgumentException e) {
            InvalidMessageException invalid = new InvalidMessageException(endpoint.getBus(), device.toString(), e);
            open.turnedDown(device, invalid);
            throw invalid;
        }
    }

    protected final Priority priority(Message message) {
        Priority stated = endpoint.getPriority();
        if (stated != null) {
            return stated;
        }
        String header = message.getHeader(priorityHeader, String.class);
        return header == null ? Priority.NORMAL : Names.parse(priorityHeader, Priority.class, header);
    }

    private void complete(Exchange exchange, @Nullable Result result, @Nullable Throwable failure) {
        if (result == null) {
            exchange.setException(failure);
            return;
        }
        exchange.getMessage().setHeader(outcomeHeader, result.outcome().name());
        try {
            if (result.reply() != null) {
                exchange.getMessage().setBody(bodyFor(result.reply()));
            }
        } catch (RuntimeException e) {
            exchange.setException(e);
        }
    }
}
