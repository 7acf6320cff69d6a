package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.bus.scheduler.EventSink;
import io.github.camelserial.common.bus.scheduler.Lease;
import io.github.camelserial.common.error.Incident;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Names;
import java.time.Duration;
import java.time.Instant;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.spi.ShutdownStrategy;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/** Passes events to a route, in order, on threads that all consumers share, so that a slow route never holds up the wire. */
@Internal
public abstract class BusConsumer extends DefaultConsumer {
    private final BusEndpoint endpoint;
    private @Nullable Run run;

    /** What lives from one start to the next stop. */
    private record Run(Lease lease, EventQueue events) {}

    /**
     * A processor that only notes an event, and waits for nothing. It is called on the bus's thread, since waking
     * another would cost more than its work.
     */
    @Internal
    public interface Immediate extends Processor {}

    protected BusConsumer(BusEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
    }

    /** Has the lease pass this consumer's events to the sink. */
    protected abstract void subscribe(Lease lease, EventSink sink);

    /** Adds headers to the message of an event. */
    protected void describe(DeviceId source, Event event, Message message) {}

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        EventQueue events = new EventQueue(
                endpoint.wantedEvents(),
                endpoint.getEventQueueSize(),
                getProcessor() instanceof Immediate
                        ? Runnable::run
                        : BusHost.of(endpoint.getCamelContext()).eventExecutor(),
                new ToRoute());
        Lease lease = endpoint.resolveBus().acquire(endpoint.asUser().asConsumer(), opened -> {
            subscribe(opened, events);
            // The bus has logged each failure, so Camel's default handler would only log it again for every route.
            if (endpoint.isBridgeErrorHandler() || endpoint.getExceptionHandler() != null) {
                opened.watchFailures(events::fail);
            }
        });
        run = new Run(lease, events);
    }

    /** Events that a device has handed over exist nowhere else, so the route gets them before it stops. */
    @Override
    protected void doStop() throws Exception {
        Run ending = run;
        run = null;
        if (ending != null) {
            ending.lease.close();
            ShutdownStrategy shutdown = endpoint.getCamelContext().getShutdownStrategy();
            int abandoned = ending.events.drain(
                    Duration.of(shutdown.getTimeout(), shutdown.getTimeUnit().toChronoUnit()));
            if (abandoned > 0) {
                reportLost(abandoned, "the route stopped", "Allow a longer shutdown timeout.");
            }
        }
        super.doStop();
    }

    private final class ToRoute implements EventQueue.Receiver {
        @Override
        public void receive(DeviceId source, Event event, Instant time, Runnable done) {
            Exchange exchange = createExchange(false);
            AsyncCallback end = synchronously -> {
                try {
                    if (exchange.getException() != null) {
                        getExceptionHandler()
                                .handleException("The route failed on an event", exchange, exchange.getException());
                    }
                    releaseExchange(exchange, false);
                } finally {
                    done.run();
                }
            };
            try {
                Message message = exchange.getIn();
                message.setBody(endpoint.isJson() ? Json.write(event) : event);
                message.setHeader(endpoint.header("Event"), Names.of(event.getClass()));
                message.setHeader(endpoint.header("Time"), time);
                describe(source, event, message);
            } catch (RuntimeException e) {
                exchange.setException(e);
                end.done(true);
                return;
            }
            getAsyncProcessor().process(exchange, end);
        }

        @Override
        public void failed(RuntimeException failure) {
            getExceptionHandler().handleException("Cannot get events", failure);
        }

        @Override
        public void overflowed(long count) {
            reportLost(count, "the route was too slow", "Speed it up, or raise eventQueueSize.");
        }
    }

    private void reportLost(long count, String because, String advice) {
        Incident incident = Incident.unsent(endpoint.getBus(), endpoint.scheme(), "events");
        getExceptionHandler()
                .handleException(new QueueFullException(incident, count + " were lost because " + because, advice));
    }
}
