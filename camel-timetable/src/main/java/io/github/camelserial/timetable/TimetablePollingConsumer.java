package io.github.camelserial.timetable;

import org.apache.camel.Exchange;
import org.apache.camel.support.PollingConsumerSupport;
import org.jspecify.annotations.Nullable;

/** Gives the present rows at each poll. Camel's own would queue up the pages in between, and hand out old ones. */
final class TimetablePollingConsumer extends PollingConsumerSupport {

    private final TimetableProducer producer;

    TimetablePollingConsumer(TimetableEndpoint endpoint) {
        super(endpoint);
        producer = new TimetableProducer(endpoint);
    }

    @Override
    public @Nullable Exchange receive() {
        return receive(Long.MAX_VALUE);
    }

    /** Gives the scheduled rows if live data takes longer, and null if a SIRI server's first answer does. */
    @Override
    public @Nullable Exchange receive(long timeout) {
        Exchange exchange = getEndpoint().createExchange();
        try {
            if (!producer.fill(exchange, timeout < 0 ? Long.MAX_VALUE : timeout)) {
                if (!producer.isReady()) {
                    return null;
                }
                producer.process(exchange);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            exchange.setException(e);
        } catch (Exception e) {
            exchange.setException(e);
        }
        return exchange;
    }

    @Override
    public @Nullable Exchange receiveNoWait() {
        return receive(0);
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
