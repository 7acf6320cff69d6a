package io.github.camelserial.board;

import io.github.camelserial.board.gtfs.Departure;
import io.github.camelserial.cli.Failure;
import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.gcu.protocol.ShowPages;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is behind one sign's routes: decides when its pages are due, and reports an outage and its end once each. */
final class Sign {
    /** Stating a page again renews its validity, and costs no bytes. */
    private static final Duration REPEAT = Duration.ofSeconds(30);

    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Board board;
    private final PageLayout layout;
    private final LongSupplier nanoTime;
    private final Consumer<String> notes;
    private @Nullable Content last;
    private String shownAlerts = "";
    private long dueAt;
    private boolean failing;

    /** The two pages, and the rows of the first that blink. */
    record Content(String departures, List<Integer> blinking, String alerts) {
        ShowPages sequence() {
            return alerts.isEmpty()
                    ? ShowPages.only(0)
                    : new ShowPages(List.of(new ShowPages.Step(0, 10), new ShowPages.Step(1, 6)));
        }
    }

    Sign(Board board, LongSupplier nanoTime, Consumer<String> notes) {
        this.board = board;
        this.layout = new PageLayout(board.plan(), board.lines());
        this.nanoTime = nanoTime;
        this.notes = notes;
    }

    String id() {
        return board.plan().bus() + "-" + board.plan().address();
    }

    String uri() {
        SignPlan plan = board.plan();
        return "gcu:" + plan.bus() + "?address=" + plan.address() + "&width=" + plan.width() + "&simulatedLines="
                + plan.rows();
    }

    PageLayout layout() {
        return layout;
    }

    /** What to send now, or null if the line can be left to others. */
    synchronized @Nullable Content dueContent() {
        List<Departure> departures = board.departures();
        List<Integer> blinking = IntStream.range(0, departures.size())
                .filter(row -> departures.get(row).cancelled())
                .boxed()
                .toList();
        Content content = new Content(layout.page(departures), blinking, layout.alerts(board.alerts(departures)));
        if (content.equals(last) && nanoTime.getAsLong() - dueAt < 0) {
            return null;
        }
        last = content;
        return content;
    }

    synchronized boolean needsSecondPage(Content content) {
        return !content.alerts().equals(shownAlerts);
    }

    /** A covered page is kept and needs no retry, but it never reached the sign, and so cannot end an outage. */
    synchronized void delivered(Content content, Outcome outcome) {
        shownAlerts = content.alerts();
        dueAt = nanoTime.getAsLong() + REPEAT.toNanos();
        if (failing && outcome != Outcome.COVERED) {
            notes.accept(name() + " is up to date again.");
            failing = false;
        }
    }

    synchronized void failed(Exception cause) {
        dueAt = nanoTime.getAsLong() + RETRY.toNanos();
        if (!failing) {
            notes.accept(name() + " is out of date, and will be tried until it answers: "
                    + Failure.of(cause).message());
        }
        failing = true;
    }

    private String name() {
        return "Sign " + board.plan().address()
                + (board.plan().bus().equals(BoardRoutes.BUS)
                        ? ""
                        : " on " + board.plan().bus());
    }
}
