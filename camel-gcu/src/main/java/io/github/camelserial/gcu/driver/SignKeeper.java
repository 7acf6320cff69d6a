package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.bus.Outcome;
import io.github.camelserial.gcu.protocol.Configure;
import io.github.camelserial.gcu.protocol.CopyPage;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.KeepAlive;
import io.github.camelserial.gcu.protocol.Reset;
import io.github.camelserial.gcu.protocol.SetClock;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.SyncBlink;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.Writing;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a sign should show, what it has confirmed, and the next telegram from the one to the other. It does no I/O. */
final class SignKeeper {
    /** For a sign that neither states nor reports its height. */
    private static final int USUAL_LINES = 8;

    private final SignState wanted = new SignState();
    private final SignState known = new SignState();

    /** Telegrams without a confirmation. They count as done, but a statement does not rely on them. */
    private final boolean[] hearsay = new boolean[Telegrams.PAGES];

    private int height;
    private long clockSetAt;

    /** A telegram whose answer is missing. It is sent again if it is still next, and doubted otherwise. */
    private @Nullable GcuCommand unanswered;

    void setHeight(int lines) {
        height = Math.min(256, lines);
    }

    boolean knowsHeight() {
        return height > 0;
    }

    /** Whether a page is wanted down to the sign's last line. */
    boolean needsHeight(@Nullable PageText text) {
        return !knowsHeight() && text != null && text.whole();
    }

    void want(PageText text) {
        settle();
        Page page = text.whole() ? Page.EMPTY : wanted.page(text.page());
        Page trusted = text.whole() ? Page.UNKNOWN : known.page(text.page());
        for (Map.Entry<Integer, List<Writing>> line : text.lines().entrySet()) {
            page = page.with(line.getKey(), Row.of(line.getValue()));
            trusted = trusted.with(line.getKey(), Row.UNKNOWN);
        }
        wanted.set(text.page(), page);
        ShowPages sequence = wanted.latest(ShowPages.class);
        if (text.show() && (sequence == null || !sequence.includes(text.page()))) {
            wanted.put(ShowPages.only(text.page()));
        }
        if (hearsay[text.page()]) {
            known.set(text.page(), trusted);
            if (text.show()) {
                known.drop(ShowPages.class);
            }
            hearsay[text.page()] = !text.whole();
        }
    }

    /** Has the sign set to that host timeout; null leaves it to the route's own commands. */
    void wantHostTimeout(@Nullable Duration timeout) {
        if (timeout != null && !timeout.isZero() && wanted.latest(Configure.class) == null) {
            wanted.put(new Configure(timeout));
        }
    }

    Duration hostTimeout() {
        Configure configure = wanted.latest(Configure.class);
        return configure == null ? Duration.ZERO : configure.hostTimeout();
    }

    /** Makes what a route's command has done part of what is wanted. */
    void adopt(GcuCommand command, Outcome outcome) {
        List<Integer> used = IntStream.range(0, Telegrams.PAGES)
                .filter(page -> !wanted.page(page).equals(Page.UNKNOWN))
                .boxed()
                .toList();
        wanted.apply(command, height());
        if (command instanceof SetClock) {
            clockSetAt = System.nanoTime();
        } else if (command instanceof Configure) {
            wanted.fill(Page.UNKNOWN);
        } else if (command instanceof Reset && outcome == Outcome.SENT) {
            // The reset may never have arrived.
            used.forEach(page -> wanted.set(page, Page.EMPTY));
        }
    }

    /** The next telegram for that statement, or for everything if it is null; null if there is none. */
    @Nullable
    GcuCommand next(@Nullable PageText text, boolean mayMove) {
        GcuCommand next = plan(text, mayMove);
        if (unanswered != null && !(unanswered.repeatable() && unanswered.equals(next))) {
            settle();
            return plan(text, mayMove);
        }
        return next;
    }

    /** Whether there is no next telegram. It is cheaper than finding the best one. */
    boolean isRight(@Nullable PageText text) {
        return next(text, false) == null;
    }

    /** The telegram as it must be sent now: a clock has gone on meanwhile. */
    GcuCommand current(GcuCommand command) {
        return command instanceof SetClock set
                ? new SetClock(set.time().plusNanos(System.nanoTime() - clockSetAt))
                : command;
    }

    void sending(GcuCommand command) {
        if (!command.equals(unanswered)) {
            settle();
        }
        unanswered = command;
    }

    void sent(GcuCommand command, Outcome outcome) {
        unanswered = null;
        known.apply(command, height());
        if (command instanceof CopyPage copy) {
            hearsay[copy.to()] = hearsay[copy.from()];
        }
        int page = SignState.pageOf(command);
        if (outcome == Outcome.SENT && page >= 0) {
            hearsay[page] = true;
        } else if (outcome == Outcome.SENT && !(command instanceof KeepAlive || command instanceof SyncBlink)) {
            Arrays.fill(hearsay, true);
        }
    }

    /** Forgets all that the sign has confirmed, but for its host timeout if that is sure to hold. */
    void forget(boolean configured) {
        settle();
        Configure configure = known.latest(Configure.class);
        known.clear();
        if (configured && configure != null) {
            known.put(configure);
        }
    }

    /** Lines have rolled back, which loses the last one. */
    void forgetPages() {
        known.fill(Page.UNKNOWN);
    }

    private void settle() {
        if (unanswered != null) {
            known.doubt(unanswered);
            unanswered = null;
        }
    }

    private @Nullable GcuCommand plan(@Nullable PageText text, boolean mayMove) {
        if (differs(Configure.class)) {
            return wanted.latest(Configure.class);
        }
        for (int page = 0; page < Telegrams.PAGES; page++) {
            if ((text == null || text.page() == page) && !wanted.page(page).equals(Page.UNKNOWN)) {
                PagePlan plan = new PagePlan(page, height(), wanted.page(page));
                // A move on a sign of another height would leave lines behind that nobody knows of.
                boolean moves = mayMove && knowsHeight() && !hearsay[page];
                List<GcuCommand> telegrams = moves ? plan.withMoves(known.page(page)) : plan.inPlace(known.page(page));
                if (!telegrams.isEmpty()) {
                    return telegrams.get(0);
                }
            }
        }
        for (Class<? extends GcuCommand> type :
                text == null ? SignState.SET_UP : SignState.SET_UP.subList(0, text.show() ? 1 : 0)) {
            if (differs(type)) {
                return wanted.latest(type);
            }
        }
        return null;
    }

    private boolean differs(Class<? extends GcuCommand> type) {
        GcuCommand command = wanted.latest(type);
        return command != null && !command.equals(known.latest(type));
    }

    private int height() {
        return knowsHeight() ? height : USUAL_LINES;
    }
}
