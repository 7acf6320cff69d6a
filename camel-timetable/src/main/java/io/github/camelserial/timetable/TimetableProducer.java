package io.github.camelserial.timetable;

import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.source.Board;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Replaces the body with the present rows. */
final class TimetableProducer extends DefaultProducer {

    private static final Logger LOG = LoggerFactory.getLogger(TimetableProducer.class);

    private final TimetableEndpoint endpoint;
    private final PageWriter writer;
    private volatile @Nullable Board board;

    TimetableProducer(TimetableEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
        this.writer = endpoint.newWriter();
    }

    @Override
    public void process(Exchange exchange) throws Exception {
        if (!fill(exchange, Long.MAX_VALUE)) {
            throw new IOException(
                    Optional.ofNullable(board).flatMap(Board::problem).orElse("no departures are known"));
        }
    }

    /** Waits at most that long for the first live data. Returns false if no rows are known by then. */
    boolean fill(Exchange exchange, long millis) throws InterruptedException, ExecutionException {
        Board open = board;
        if (open == null) {
            throw new RejectedExecutionException("the timetable's producer is not running");
        }
        try {
            open.ready().get(millis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            LOG.trace("The rows are given without the live data that is still to come");
        }
        Listing listing = open.listing();
        if (listing != null) {
            writer.write(listing, null, open::lines).writeTo(exchange.getMessage());
        }
        return listing != null;
    }

    @Override
    protected void doStart() throws Exception {
        board = endpoint.open();
    }

    @Override
    protected void doStop() {
        Optional.ofNullable(board).ifPresent(Board::close);
        board = null;
    }

    /** Whether live data has had its chance to be there. */
    boolean isReady() {
        Board open = board;
        return open != null && open.ready().isDone();
    }
}
