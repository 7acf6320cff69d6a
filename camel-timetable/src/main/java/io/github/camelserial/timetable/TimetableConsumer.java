package io.github.camelserial.timetable;

import io.github.camelserial.timetable.model.Listing;
import io.github.camelserial.timetable.source.Board;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Emits when the board has changed or the period is over. It waits for each exchange to
 * end, without holding a thread, so that no pages pile up behind a slow sign.
 */
final class TimetableConsumer extends DefaultConsumer implements Hideable {

    private static final Duration FIRST_RETRY = Duration.ofSeconds(2);
    private static final Duration WHILE_HIDDEN = Duration.ofMinutes(1);

    private final TimetableEndpoint endpoint;
    private final Supplier<Watches> watches;
    private volatile @Nullable Watch watch;
    private volatile boolean hidden;

    TimetableConsumer(TimetableEndpoint endpoint, Processor processor, Supplier<Watches> watches) {
        super(endpoint, processor);
        this.endpoint = endpoint;
        this.watches = watches;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        Watch started = new Watch(endpoint.newWriter(), endpoint.open(), watches.get());
        watch = started;
        started.begin();
    }

    @Override
    protected void doStop() throws Exception {
        Watch running = watch;
        if (running != null) {
            running.end();
            watch = null;
        }
        super.doStop();
    }

    @Override
    public void hide() {
        hidden = true;
    }

    @Override
    public boolean isHidden() {
        return hidden;
    }

    @Override
    public void reveal() {
        Watch running = hidden ? watch : null;
        hidden = false;
        if (running != null && running.takeIfDue()) {
            running.look();
        }
    }

    /** The consumer from one start to the next stop. Its steps follow each other, on any thread. */
    private final class Watch implements Watches.Watch {

        private final PageWriter writer;
        private final Board board;
        private final Watches all;
        private final Duration period = endpoint.getBoardOptions().getPeriod();

        private volatile boolean ended;
        private volatile long emittedAt = System.nanoTime() - WHILE_HIDDEN.toNanos();

        /** Set from the start of a look until the end of its exchange. Whoever has set it owns the fields below. */
        private final AtomicBoolean busy = new AtomicBoolean(true);

        /** For how long the last look holds; null if each second needs another. */
        private Listing.@Nullable Validity seen;

        private volatile Future<?> renewal = CompletableFuture.completedFuture(null);

        /** The {@link Page#look} of the last page. */
        private @Nullable Object last;

        private long dueAt;
        private Duration retry = FIRST_RETRY;
        private List<String> alerts = List.of();
        private long alertsSince = System.nanoTime();
        private List<IOException> reported = List.of();

        Watch(PageWriter writer, Board board, Watches all) {
            this.writer = writer;
            this.board = board;
            this.all = all;
        }

        @SuppressWarnings("FutureReturnValueIgnored")
        void begin() {
            all.add(this);
            board.ready().whenComplete((done, failure) -> all.runIn(0, this::look));
        }

        void end() {
            ended = true;
            all.remove(this);
            renewal.cancel(false);
            board.close();
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored")
        public void lookIfDue() {
            if (!isHeldBack() && takeIfDue()) {
                all.runIn(0, this::look);
            }
        }

        private boolean isHeldBack() {
            return hidden && System.nanoTime() - emittedAt < WHILE_HIDDEN.toNanos();
        }

        /** If this returns true, the caller has to {@link #look}. */
        private boolean takeIfDue() {
            if (ended || !busy.compareAndSet(false, true)) {
                return false;
            }
            boolean due = seen == null || isStale(seen);
            busy.set(due);
            return due;
        }

        /** A failure is left to the look, which reports it. */
        private boolean isStale(Listing.Validity listing) {
            try {
                return System.nanoTime() - dueAt >= 0
                        || !board.holds(listing)
                        || (wantsOutages() && !board.outages().equals(reported));
            } catch (RuntimeException e) {
                return true;
            }
        }

        private boolean wantsOutages() {
            return endpoint.isBridgeErrorHandler() || endpoint.getExceptionHandler() != null;
        }

        private void look() {
            boolean emitted = false;
            try {
                reportOutages();
                // It may have been hidden while it waited for a thread, behind the other boards of a live message.
                Page page = ended || isHeldBack() ? null : duePage();
                if (page != null) {
                    emit(page);
                    emitted = true;
                }
            } catch (RuntimeException e) {
                if (!ended) {
                    getExceptionHandler().handleException("Cannot work out the departures", e);
                }
            } finally {
                if (!emitted) {
                    rest();
                }
            }
        }

        /** The source has logged each outage, so Camel's default handler would only log it again for every route. */
        private void reportOutages() {
            if (!ended && wantsOutages()) {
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
            seen = null;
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
            seen = writer.turnsPages(listing) ? null : page.listing().validity();
            return !page.look().equals(last) || now - dueAt >= 0 ? page : null;
        }

        /** Lets go, and goes on at once if the board has changed meanwhile. */
        private void rest() {
            boolean settled = seen != null;
            busy.set(false);
            if (settled) {
                lookIfDue();
            }
        }

        private void emit(Page page) {
            long began = System.nanoTime();
            emittedAt = began;
            Exchange exchange = createExchange(false);
            page.writeTo(exchange.getIn());
            getAsyncProcessor().process(exchange, sync -> {
                try {
                    settle(page, began, exchange);
                } finally {
                    releaseExchange(exchange, false);
                    renewal.cancel(false);
                    long left = dueAt - System.nanoTime();
                    rest();
                    renewal = all.runIn(left, this::lookIfDue);
                }
            });
        }

        /** A page that has failed comes again sooner than the period, at first much sooner. */
        private void settle(Page page, long began, Exchange exchange) {
            last = page.look();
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
