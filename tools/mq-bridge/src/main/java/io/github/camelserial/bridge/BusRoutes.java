package io.github.camelserial.bridge;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.error.StateNotStoredException;
import java.util.concurrent.CompletionStage;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.support.DefaultMessage;

/**
 * The routes of a bus while this node serves it: one from each of the broker's sources, and one to the devices. A
 * message is acknowledged once it is stored or given up, and no route waits for a device.
 */
final class BusRoutes extends RouteBuilder {

    /** The exchange property that holds the {@link Request}, if it is to be sent. */
    static final String REQUEST = "request";

    private static final String MESSAGE = "message";
    private static final String ENDPOINT = "endpoint";

    /** A producer that is dropped is only made again, but that takes time. */
    private static final int CACHED_PRODUCERS = 10_000;

    private final String bus;
    private final Subscription subscription;
    private final ServedBus served;

    private record Arrival(Inbound message, long number, Acknowledgements.Receipt receipt) {}

    BusRoutes(String bus, Subscription subscription, ServedBus served) {
        this.bus = bus;
        this.subscription = subscription;
        this.served = served;
    }

    static String toDevices(String bus) {
        return "direct:devices-" + bus;
    }

    @Override
    public void configure() {
        errorHandler(noErrorHandler());

        from(toDevices(bus))
                .routeId(bus + ".devices")
                .process(this::address)
                .toD("${exchangeProperty." + ENDPOINT + "}", CACHED_PRODUCERS);

        subscription
                .sources()
                .forEach((name, source) -> from(source)
                        .routeId(bus + "." + name)
                        .process(this::take)
                        .threads()
                        .executorService(served.messageThread())
                        .doTry()
                        .process(this::dispatch)
                        .filter(exchangeProperty(REQUEST).isNotNull())
                        .to(toDevices(bus))
                        .process(this::sent)
                        .end()
                        .endDoTry()
                        .doCatch(StateNotStoredException.class)
                        .process(this::sent)
                        .doCatch(Exception.class)
                        .process(Steps.awaiting(this::giveUp))
                        .end()
                        .process(Steps.awaiting(exchange -> served.stored()))
                        .process(exchange -> arrival(exchange).receipt.stored()));
    }

    /** Runs on the broker client's thread, which alone may read the message. */
    private void take(Exchange exchange) throws Exception {
        Inbound message = subscription.read(exchange);
        Acknowledgements.Receipt receipt = served.take(subscription.acknowledgement(exchange));
        if (receipt == null) {
            exchange.setRouteStop(true);
        } else {
            exchange.setProperty(MESSAGE, new Arrival(message, subscription.number(message), receipt));
            exchange.setIn(new DefaultMessage(exchange));
        }
    }

    private void dispatch(Exchange exchange) {
        Arrival arrival = arrival(exchange);
        exchange.setProperty(REQUEST, served.dispatcher().dispatch(arrival.message, arrival.number));
    }

    private void address(Exchange exchange) {
        Request request = exchange.getProperty(REQUEST, Request.class);
        DeviceEndpoint<?, ?> endpoint = served.devices().endpoint(request);
        exchange.setProperty(ENDPOINT, endpoint);
        exchange.setIn(request.toMessage(endpoint));
    }

    private void sent(Exchange exchange) {
        served.dispatcher().sent(exchange.getProperty(REQUEST, Request.class), exchange);
    }

    private CompletionStage<?> giveUp(Exchange exchange) {
        Request request = exchange.getProperty(REQUEST, Request.class);
        if (request != null) {
            served.dispatcher().refused(request);
        }
        Exception failure = exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class);
        return served.giveUp(arrival(exchange).message, Failure.of(failure).message());
    }

    private static Arrival arrival(Exchange exchange) {
        return exchange.getProperty(MESSAGE, Arrival.class);
    }
}
