package io.github.camelserial.board;

import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.common.endpoint.FontOption;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.gcu.driver.GcuSettings;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.timetable.SourceOptions;
import io.github.camelserial.timetable.TimetableComponent;
import io.github.camelserial.timetable.TimetableEndpoint;
import io.github.camelserial.timetable.source.Board;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.apache.camel.spi.ExceptionHandler;
import org.jspecify.annotations.Nullable;

/** One sign: its two {@code timetable} endpoints, its layout, and whether its outage has been reported. */
final class Sign implements AutoCloseable {

    final TimetableEndpoint departures;
    final TimetableEndpoint alerts;

    private final SignPlan plan;
    private final Font font;
    private final Consumer<String> notes;
    private @Nullable Board board;
    private @Nullable PageLayout layout;
    private volatile @Nullable ShowPages sequence;
    private boolean failing;

    /** Makes the endpoints, without reading their source yet, so that one reading serves all signs. */
    Sign(SignPlan plan, TimetableComponent timetable, String source, SourceOptions options, Consumer<String> notes) {
        this.plan = plan;
        this.notes = notes;
        font = plan.font() == null
                ? GcuSettings.ASSUMED_FONT
                : FontOption.read(timetable.getCamelContext(), plan.font());
        departures = endpoint(timetable, source, options, false, this::failed);
        // An outage shows in the departures too, and is reported there.
        alerts = endpoint(timetable, source, options, true, failure -> {});
    }

    /** Reads the source if no other sign has, and checks the page against the lines that it names. */
    void open() throws IOException {
        Board opened = departures.open();
        board = opened;
        opened.ready().join();
        layout = new PageLayout(plan, font, opened.lines());
    }

    SignPlan plan() {
        return plan;
    }

    Board board() {
        return Objects.requireNonNull(board);
    }

    PageLayout layout() {
        return Objects.requireNonNull(layout);
    }

    String id() {
        return plan.bus() + "-" + plan.address();
    }

    /** The sign's endpoint with those options, where the user has stated no others. */
    String uri(Map<String, String> own) {
        Map<String, String> all = new TreeMap<>(own);
        all.putAll(
                Map.of("address", "" + plan.address(), "width", "" + plan.width(), "simulatedLines", "" + plan.rows()));
        Optional.ofNullable(plan.font()).ifPresent(file -> all.put("font", file));
        all.putAll(plan.look().endpoint());
        return all.entrySet().stream()
                .map(option -> option.getKey() + "="
                        + (option.getValue().matches("#?[\\w,:.-]*")
                                ? option.getValue()
                                : "RAW(" + option.getValue() + ")"))
                .collect(Collectors.joining("&", "gcu:" + plan.bus() + "?", ""));
    }

    /** Whether the sign has yet to take that sequence. At the start, it may have one of an earlier run. */
    boolean lacks(ShowPages wanted) {
        return !wanted.equals(sequence);
    }

    void took(ShowPages taken) {
        sequence = taken;
    }

    /** A covered page is kept and needs no retry, but it never reached the sign, and so cannot end an outage. */
    synchronized void delivered(Outcome outcome) {
        if (failing && outcome != Outcome.COVERED) {
            notes.accept(name() + " is up to date again.");
            failing = false;
        }
    }

    synchronized void failed(Throwable cause) {
        if (!failing) {
            notes.accept(name() + " is out of date, and will be tried until it answers: "
                    + Failure.of(cause).message());
        }
        failing = true;
    }

    @Override
    public void close() {
        if (board != null) {
            board.close();
        }
    }

    private String name() {
        return "Sign " + plan.address() + (plan.bus().equals(BoardRoutes.BUS) ? "" : " on " + plan.bus());
    }

    /** Made in Java, since a URI would read names with an ampersand or braces as more than names. */
    private TimetableEndpoint endpoint(
            TimetableComponent timetable,
            String source,
            SourceOptions options,
            boolean ofAlerts,
            Consumer<Throwable> onFailure) {
        TimetableEndpoint endpoint =
                new TimetableEndpoint("timetable:" + (ofAlerts ? "alerts" : "departures") + "-" + id(), timetable);
        endpoint.setSource(source);
        endpoint.setSourceOptions(options);
        endpoint.setBoardOptions(plan.options(ofAlerts));
        endpoint.setExceptionHandler(new ExceptionHandler() {
            @Override
            public void handleException(Throwable failure) {
                onFailure.accept(failure);
            }

            @Override
            public void handleException(String message, Throwable failure) {
                onFailure.accept(failure);
            }

            @Override
            public void handleException(String message, Exchange exchange, Throwable failure) {
                onFailure.accept(failure);
            }
        });
        endpoint.announce();
        return endpoint;
    }
}
