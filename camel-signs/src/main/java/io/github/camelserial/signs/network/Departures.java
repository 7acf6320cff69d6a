package io.github.camelserial.signs.network;

import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.layout.Table;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.signs.inventory.Listed;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.timetable.Hideable;
import io.github.camelserial.timetable.TimetableConstants;
import io.github.camelserial.timetable.TimetableEndpoint;
import io.github.camelserial.timetable.model.StopInfo;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.LoggingLevel;
import org.apache.camel.Message;
import org.apache.camel.Producer;
import org.apache.camel.Service;
import org.apache.camel.support.AsyncProcessorSupport;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.LoggingExceptionHandler;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;

/** Takes one sign's departures and alerts from its {@code timetable} endpoint to layer 0 of its device. */
final class Departures implements AutoCloseable {

    private final SignContext context;
    private final SignLayout layout;
    private final Display display;
    private final TimetableEndpoint timetable;
    private final boolean renewed;

    /** A sign with a mistake in the inventory shows no departures, but its notices still go by its stop's lines. */
    private final boolean mistaken;

    private final Map<String, String> options;
    private final Listener listener;
    private @Nullable Service source;
    private boolean closed;
    private volatile @Nullable Boolean alertsInView;
    private volatile @Nullable StopInfo checkedFor;
    private volatile @Nullable RuntimeException tooNarrow;

    /** Hears of each page. */
    interface Listener {

        /** Before it goes out. {@code table} describes its rows. */
        void showing(StopInfo stop, String rows, @Nullable Object table);

        void ended(Exchange exchange);
    }

    /** Starts the endpoint, so that the next reading of the timetable has its stop. */
    Departures(
            SignContext context, SignPlan plan, Listed listed, SignLayout layout, Display display, Listener listener) {
        this.context = context;
        this.layout = layout;
        this.display = display;
        this.listener = listener;
        mistaken = !plan.mistakes().isEmpty();
        renewed = context.pace() != Pace.ONCE;
        options = layout.departures(renewed);
        display.producer(options);
        timetable = layout.timetable(context.camel(), plan.id(), listed, context.state());
        timetable.start();
    }

    /** May have to wait for the timetable to be read. It fails if that cannot be had, or lacks the stop. */
    void open() throws Exception {
        Service opened = context.pace() == Pace.TIMED ? consumer() : timetable.createProducer();
        opened.start();
        synchronized (this) {
            if (!closed) {
                source = opened;
                return;
            }
        }
        ServiceHelper.stopService(opened, timetable);
    }

    synchronized boolean isOpen() {
        return source != null;
    }

    /** Departures that a notice hides are stated seldom, and are brought up to date before this says that they show again. */
    void setHidden(boolean hidden) {
        if (source() instanceof Hideable consumer) {
            if (hidden) {
                consumer.hide();
            } else {
                consumer.reveal();
            }
        }
    }

    /** States the present departures, where the caller sets the pace. */
    CompletableFuture<Exchange> update() {
        Exchange page = timetable.createExchange();
        try {
            ((Producer) Objects.requireNonNull(source(), "the timetable is not open")).process(page);
        } catch (Exception e) {
            page.setException(e);
            return CompletableFuture.completedFuture(page);
        }
        return show(page);
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        ServiceHelper.stopService(source(), timetable);
    }

    private synchronized @Nullable Service source() {
        return source;
    }

    /** A page that fails comes again soon, and the driver has told the log. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private Service consumer() throws Exception {
        DefaultConsumer consumer = (DefaultConsumer) timetable.createConsumer(new AsyncProcessorSupport() {
            @Override
            public boolean process(Exchange page, AsyncCallback callback) {
                show(page).whenComplete((sent, failure) -> {
                    page.setException(sent == null ? failure : sent.getException());
                    callback.done(false);
                });
                return false;
            }
        });
        consumer.setExceptionHandler(
                new LoggingExceptionHandler(context.camel(), Departures.class, LoggingLevel.DEBUG));
        return consumer;
    }

    private CompletableFuture<Exchange> show(Exchange page) {
        Message message = page.getMessage();
        Table table = page.getProperty(Table.PROPERTY, Table.class);
        StopInfo stop = message.getHeader(TimetableConstants.STOP, StopInfo.class);
        RuntimeException mistake = table == null || mistaken ? null : check(stop, table);
        boolean withheld = mistaken || mistake != null;
        String rows = withheld ? layout.noInformation() : layout.headed(message.getBody(String.class));
        List<?> alerts = message.getHeader(TimetableConstants.ALERTS, List.class);
        listener.showing(stop, rows, table);
        String blink =
                OptionList.split(withheld ? "" : message.getHeader(TimetableConstants.CANCELLED, String.class)).stream()
                        .map(row -> String.valueOf(Integer.parseInt(row) + layout.headingRows()))
                        .collect(Collectors.joining(","));
        boolean takenForHidden = source() instanceof Hideable consumer && consumer.isHidden();
        return display.send(options, rows, Map.of("Blink", blink), table)
                .thenApply(sent -> {
                    // The sign may have refused the notice, or a sender may have withdrawn its layer.
                    if (takenForHidden
                            && !sent.isFailed()
                            && !Outcome.COVERED.name().equals(display.header(sent, "Outcome", String.class))) {
                        setHidden(false);
                    }
                    return sent;
                })
                .thenCompose(sent -> sent.isFailed() || !layout.hasPages()
                        ? CompletableFuture.completedFuture(sent)
                        : showAlerts(alerts, sent))
                .thenApply(sent -> {
                    sent.setException(sent.isFailed() ? sent.getException() : mistake);
                    listener.ended(sent);
                    return sent;
                });
    }

    private @Nullable RuntimeException check(StopInfo stop, Table table) {
        if (!stop.equals(checkedFor)) {
            try {
                layout.checkWidth(table.columns());
                tooNarrow = null;
            } catch (IllegalArgumentException e) {
                tooNarrow = e;
            }
            checkedFor = stop;
        }
        return tooNarrow;
    }

    /** The sign turns the pages itself, so they go over the wire only when they change. Returns the first failure, or else {@code sent}. */
    private CompletableFuture<Exchange> showAlerts(List<?> alerts, Exchange sent) {
        boolean any = !alerts.isEmpty();
        CompletableFuture<Exchange> result = CompletableFuture.completedFuture(sent);
        if (any) {
            String text = layout.alertText(alerts.stream().map(String::valueOf).toList());
            result = then(
                    then(result, () -> display.send(SignLayout.BLANK_UNDER_ALERTS, "")),
                    () -> display.send(layout.alerts(renewed), text));
        }
        // At the start, the sign may have the sequence of an earlier run.
        return Boolean.valueOf(any).equals(alertsInView)
                ? result
                : then(
                        result,
                        () -> display.send(layout.notices(false), SignLayout.sequence(any))
                                .thenApply(done -> {
                                    alertsInView = done.isFailed() ? null : any;
                                    return done;
                                }));
    }

    private static CompletableFuture<Exchange> then(
            CompletableFuture<Exchange> first, Supplier<CompletableFuture<Exchange>> next) {
        return first.thenCompose(
                done -> done.isFailed() ? first : next.get().thenApply(later -> later.isFailed() ? later : done));
    }
}
