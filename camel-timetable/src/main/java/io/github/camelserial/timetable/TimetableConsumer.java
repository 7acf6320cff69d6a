package io.github.camelserial.timetable;

import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.source.Board;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks at the board each second, and emits when it has changed or the period is over. It waits for each exchange to
 * end, without holding a thread, so that no pages pile up behind a slow sign.
 */
final class TimetableConsumer extends DefaultConsumer {

    private static final Duration LOOK = Duration.ofSeconds(1);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(2);

    private final TimetableEndpoint endpoint;
    private final Supplier<ScheduledExecutorService> threads;
    private @Nullable Watch watch;

    TimetableConsumer(TimetableEndpoint endpoint, Processor processor, Supplier<ScheduledExecutorService> threads) {
        super(endpoint, processor);
        this.endpoint = endpoint;
        this.threads = threads;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        Watch started = new Watch(endpoint.newWriter(), endpoint.open(), threads.get());
        watch = started;
        started.begin();
    }

    @Override
    protected void doStop() throws Exception {
        if (watch != null) {
            watch.end();
            watch = null;
        }
        super.doStop();
    }

    /** The consumer from one start to the next stop. Its steps follow each other, on any thread. */
    private final class Watch {

        private final PageWriter writer;
        private final Board board;
        private final ScheduledExecutorService pool;
        private final Duration period = endpoint.getBoardOptions().getPeriod();

        private volatile boolean ended;
        private @Nullable Page last;
        private long dueAt;
        private Duration retry = FIRST_RETRY;
        private List<String> alerts = List.of();
        private long alertsSince = System.nanoTime();
        private List<IOException> reported = List.of();

        Watch(PageWriter writer, Board board, ScheduledExecutorService pool) {
            this.writer = writer;
            this.board = board;
            this.pool = pool;
        }

        @SuppressWarnings("FutureReturnValueIgnored")
        void begin() {
            board.ready().whenComplete((done, failure) -> lookIn(Duration.ZERO));
        }

        void end() {
            ended = true;
            board.close();
        }

        @SuppressWarnings("FutureReturnValueIgnored")
        private void lookIn(Duration pause) {
            try {
                pool.schedule(this::look, pause.toNanos(), TimeUnit.NANOSECONDS);
            } catch (RejectedExecutionException e) {
                ended = true;
            }
        }

        private void look() {
            boolean emitted = false;
            try {
                reportOutages();
                Page page = ended ? null : duePage();
                if (page != null) {
                    emit(page);
                    emitted = true;
                }
            } catch (RuntimeException e) {
                if (!ended) {
                    getExceptionHandler().handleException("Cannot work out the departures", e);
                }
            } finally {
                if (!emitted && !ended) {
                    lookIn(untilNextLook());
                }
            }
        }

        /** The source has logged each outage, so Camel's default handler would only log it again for every route. */
        private void reportOutages() {
            if (!ended && (endpoint.isBridgeErrorHandler() || endpoint.getExceptionHandler() != null)) {
                List<IOException> known = reported;
                reported = board.outages();
                for (IOException outage : reported) {
                    if (!known.contains(outage)) {
                        // An error handler may add to the exception, so routes do not share one.
                        getExceptionHandler()
                                .handleException("Cannot read a feed", new IOException(outage.getMessage()));
                    }
                }
            }
        }

        private @Nullable Page duePage() {
            Listing listing = board.listing();
            if (listing == null) {
                return null;
            }
            long now = System.nanoTime();
            if (!listing.alerts().equals(alerts)) {
                alerts = listing.alerts();
                alertsSince = now;
            }
            Page page = writer.write(listing, Duration.ofNanos(now - alertsSince), board::lines);
            return last == null || !page.looksLike(last) || now - dueAt >= 0 ? page : null;
        }

        private Duration untilNextLook() {
            long left = dueAt - System.nanoTime();
            return last != null && left > 0 && left < LOOK.toNanos() ? Duration.ofNanos(left) : LOOK;
        }

        private void emit(Page page) {
            long began = System.nanoTime();
            Exchange exchange = createExchange(false);
            page.writeTo(exchange.getIn());
            getAsyncProcessor().process(exchange, sync -> {
                try {
                    settle(page, began, exchange);
                } finally {
                    releaseExchange(exchange, false);
                    lookIn(System.nanoTime() - dueAt >= 0 ? Duration.ZERO : untilNextLook());
                }
            });
        }

        /** A page that has failed comes again sooner than the period, at first much sooner. */
        private void settle(Page page, long began, Exchange exchange) {
            last = page;
            if (exchange.getException() == null) {
                retry = FIRST_RETRY;
                dueAt = began + period.toNanos();
            } else {
                retry = Collections.min(List.of(retry, period));
                dueAt = System.nanoTime() + retry.toNanos();
                retry = retry.multipliedBy(2);
                getExceptionHandler()
                        .handleException("The departures were not delivered", exchange, exchange.getException());
            }
        }
    }
}
