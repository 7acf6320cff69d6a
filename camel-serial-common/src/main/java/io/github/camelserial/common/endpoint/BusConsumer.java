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
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.spi.ShutdownStrategy;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/** Passes events to a route, in order, on a thread of its own, so that a slow route never holds up the wire. */
@Internal
public abstract class BusConsumer extends DefaultConsumer {
    private final BusEndpoint endpoint;
    private @Nullable Run run;

    /** What lives from one start to the next stop. */
    private record Run(Lease lease, EventQueue events, Thread thread) {}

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
        EventQueue events = new EventQueue(endpoint.wantedEvents(), endpoint.getEventQueueSize());
        Lease lease =
                endpoint.resolveBus().acquire(endpoint.asUser().asConsumer(), opened -> subscribe(opened, events));
        Thread thread = endpoint.getCamelContext()
                .getExecutorServiceManager()
                .newThread(endpoint.scheme() + ":" + endpoint.getBus(), () -> deliverAll(events));
        run = new Run(lease, events, thread);
        thread.start();
    }

    /** Events that a device has handed over exist nowhere else, so the route gets them before it stops. */
    @Override
    protected void doStop() throws Exception {
        Run ending = run;
        run = null;
        if (ending != null) {
            ending.lease.close();
            ending.events.close();
            awaitEnd(ending.thread);
            int abandoned = ending.events.discard();
            if (abandoned > 0) {
                reportLost(abandoned, "the route stopped", "Allow a longer shutdown timeout.");
            }
        }
        super.doStop();
    }

    private void awaitEnd(Thread thread) {
        ShutdownStrategy shutdown = endpoint.getCamelContext().getShutdownStrategy();
        try {
            if (!thread.equals(Thread.currentThread())) {
                shutdown.getTimeUnit().timedJoin(thread, shutdown.getTimeout());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void deliverAll(EventQueue events) {
        try {
            for (EventQueue.Entry entry = events.take(); entry != null; entry = events.take()) {
                deliver(entry.source(), entry.event());
                Thread.interrupted();
                long lost = events.takeLost();
                if (lost > 0) {
                    reportLost(lost, "the route was too slow", "Speed it up, or raise eventQueueSize.");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void deliver(DeviceId source, Event event) {
        Exchange exchange = createExchange(false);
        try {
            Message message = exchange.getIn();
            message.setBody(endpoint.isJson() ? Json.write(event) : event);
            message.setHeader(endpoint.header("Event"), Names.of(event.getClass()));
            describe(source, event, message);
            getProcessor().process(exchange);
        } catch (Exception e) {
            exchange.setException(e);
        }
        if (exchange.getException() != null) {
            getExceptionHandler().handleException("The route failed on an event", exchange, exchange.getException());
        }
        releaseExchange(exchange, false);
    }

    private void reportLost(long count, String because, String advice) {
        Incident incident = Incident.unsent(endpoint.getBus(), endpoint.scheme(), "events");
        getExceptionHandler()
                .handleException(new QueueFullException(incident, count + " were lost because " + because, advice));
    }
}
