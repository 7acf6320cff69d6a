package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.error.Incident;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one way by which other threads reach a bus's logs: they post work, and the worker thread does it in that order.
 * The worker also looks in while it waits for a device's answer, so a sender never waits for a conversation.
 */
final class Inbox {

    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);

    private final Deque<Letter> letters = new ArrayDeque<>();
    private final Runnable signal;
    private @Nullable Function<Incident, RuntimeException> closedFor;

    /**
     * A piece of work.
     *
     * @param mustWait whether it cannot be done now; all behind it waits too
     * @param refusal runs in its place if the worker has ended, and is given what makes the error
     */
    record Letter(Runnable work, BooleanSupplier mustWait, Consumer<Function<Incident, RuntimeException>> refusal) {}

    Inbox(Runnable signal) {
        this.signal = signal;
    }

    /** Posts work that nobody waits for. */
    void post(Runnable work) {
        post(new Letter(work, () -> false, error -> {}));
    }

    void post(Letter letter) {
        Function<Incident, RuntimeException> error;
        synchronized (this) {
            error = closedFor;
            if (error == null) {
                letters.add(letter);
            }
        }
        if (error == null) {
            signal.run();
        } else {
            letter.refusal.accept(error);
        }
    }

    /** Holds back all that is posted from now on until {@code posting} has run. */
    <T> T together(Supplier<T> posting) {
        AtomicBoolean open = new AtomicBoolean(true);
        post(new Letter(() -> {}, open::get, error -> {}));
        try {
            return posting.get();
        } finally {
            open.set(false);
            signal.run();
        }
    }

    /**
     * Does the work that has been posted so far. Work that arrives meanwhile is left for the next call, or a flood of
     * it would keep the worker from the line.
     */
    void work() {
        for (int left = size(); left > 0; left--) {
            Letter letter = take();
            if (letter == null) {
                return;
            }
            try {
                letter.work.run();
            } catch (RuntimeException e) {
                LOG.error("Unexpected failure on a bus", e);
                letter.refusal.accept(incident -> e);
            }
        }
    }

    /** Refuses all that has been or will be posted. */
    void close(Function<Incident, RuntimeException> error) {
        List<Letter> left;
        synchronized (this) {
            closedFor = error;
            left = List.copyOf(letters);
            letters.clear();
        }
        left.forEach(letter -> letter.refusal.accept(error));
    }

    private synchronized int size() {
        return letters.size();
    }

    private synchronized @Nullable Letter take() {
        Letter first = letters.peek();
        return first == null || first.mustWait.getAsBoolean() ? null : letters.remove();
    }
}
