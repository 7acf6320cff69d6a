package io.github.camelserial.board;

import io.github.camelserial.cli.Failure;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The bean behind one sign's routes: decides when a page is due, and reports an outage and its end once each. */
public final class Sign {
    /** Stating a page again renews its validity, and costs no bytes. */
    private static final Duration REPEAT = Duration.ofSeconds(30);

    private static final Duration RETRY = Duration.ofSeconds(2);

    private final int address;
    private final Board board;
    private final PageLayout layout;
    private final LongSupplier nanoTime;
    private final Consumer<String> notes;
    private String lastPage = "";
    private long dueAt;
    private boolean failing;

    Sign(int address, Board board, PageLayout layout, LongSupplier nanoTime, Consumer<String> notes) {
        this.address = address;
        this.board = board;
        this.layout = layout;
        this.nanoTime = nanoTime;
        this.notes = notes;
    }

    int address() {
        return address;
    }

    PageLayout layout() {
        return layout;
    }

    /** The page to send now, or null if the line can be left to others. */
    public synchronized @Nullable String duePage() {
        String page = layout.page(board.departures());
        if (page.equals(lastPage) && nanoTime.getAsLong() - dueAt < 0) {
            return null;
        }
        lastPage = page;
        return page;
    }

    /** The sign has the page. */
    public synchronized void delivered() {
        dueAt = nanoTime.getAsLong() + REPEAT.toNanos();
        if (failing) {
            notes.accept("Sign " + address + " is up to date again.");
        }
        failing = false;
    }

    /** The sign did not get the page. */
    public synchronized void failed(Exception cause) {
        dueAt = nanoTime.getAsLong() + RETRY.toNanos();
        if (!failing) {
            notes.accept("Sign " + address + " is out of date, and will be tried until it answers: "
                    + Failure.of(cause).message());
        }
        failing = true;
    }
}
