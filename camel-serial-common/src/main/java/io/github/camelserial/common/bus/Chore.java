package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.port.Nanos;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A conversation that a driver holds of its own accord, such as a poll. Used on the bus's worker thread only. */
public final class Chore {
    private final String name;
    private final Consumer<Line> conversation;
    private final Runnable rescheduled;
    private long interval;
    private long last = System.nanoTime();
    private long due = Nanos.never();
    private boolean requested;

    Chore(String name, Consumer<Line> conversation, Runnable rescheduled) {
        this.name = name;
        this.rescheduled = rescheduled;
        this.conversation = conversation;
    }

    /** Repeats the chore at this interval; null or zero ends the repeats. */
    public void every(@Nullable Duration time) {
        interval = time == null ? 0 : time.toNanos();
        if (!requested) {
            schedule();
        }
    }

    /** Has the chore done as soon as the line allows. */
    public void request() {
        requestIn(Duration.ZERO);
    }

    /** Has the chore done after that time at the latest. */
    public void requestIn(Duration time) {
        due = Nanos.earlier(due, System.nanoTime() + time.toNanos());
        requested = true;
        rescheduled.run();
    }

    /** Counts the chore as done just now, for when other traffic has served its purpose. */
    public void done() {
        doneAt(System.nanoTime());
    }

    @Internal
    public String name() {
        return name;
    }

    @Internal
    public long due() {
        return due;
    }

    /**
     * Holds the conversation and schedules the next. A poll that is due each second and runs 100 ms late is next due
     * 900 ms later, so polls that fall due together stay together and cost one wake-up. After a request, or a delay of
     * half the interval or more, the interval counts from now.
     */
    @Internal
    public void run(Line line) {
        long now = System.nanoTime();
        boolean onBeat = !requested && now - due < interval / 2;
        doneAt(onBeat ? due : now);
        conversation.accept(line);
    }

    private void doneAt(long time) {
        last = time;
        requested = false;
        schedule();
    }

    private void schedule() {
        due = interval == 0 ? Nanos.never() : last + interval;
        rescheduled.run();
    }
}
