package io.github.camelserial.timetable;

import org.apache.camel.Exchange;
import org.apache.camel.support.PollingConsumerSupport;

/** Gives the present rows at each poll. Camel's own would queue up the pages in between, and hand out old ones. */
final class TimetablePollingConsumer extends PollingConsumerSupport {

    private final TimetableProducer producer;

    TimetablePollingConsumer(TimetableEndpoint endpoint) {
        super(endpoint);
        producer = new TimetableProducer(endpoint);
    }

    @Override
    public Exchange receive() {
        Exchange exchange = getEndpoint().createExchange();
        try {
            producer.process(exchange);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            exchange.setException(e);
        } catch (Exception e) {
            exchange.setException(e);
        }
        return exchange;
    }

    @Override
    public Exchange receiveNoWait() {
        return receive();
    }

    @Override
    public Exchange receive(long timeout) {
        return receive();
    }

    @Override
    protected void doStart() {
        producer.start();
    }

    @Override
    protected void doStop() {
        producer.stop();
    }
}
