package io.github.camelserial.timetable;

import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.source.Board;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;

/** Replaces the body with the present rows. */
final class TimetableProducer extends DefaultProducer {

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
        Board open = board;
        if (open == null) {
            throw new RejectedExecutionException("the timetable's producer is not running");
        }
        open.ready().get();
        Listing listing = open.listing();
        if (listing == null) {
            throw new IOException(open.problem().orElse("no departures are known"));
        }
        writer.write(listing, null, open::lines).writeTo(exchange.getMessage());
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
}
