package io.github.camelserial.common.bus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Chores of one driver. */
final class Agenda {

    private final List<Chore> chores = new ArrayList<>();
    private Runnable watcher = () -> {};

    Chore add(String name, Consumer<Line> conversation) {
        Chore chore = new Chore(name, conversation, () -> watcher.run());
        chores.add(chore);
        watcher.run();
        return chore;
    }

    /** Sets the callback that runs whenever {@link #next} or its due time may have changed. */
    void watch(Runnable rescheduled) {
        watcher = rescheduled;
    }

    /** The chore that is due first; null if there are none. */
    @Nullable
    Chore next() {
        Chore next = null;
        for (Chore chore : chores) {
            next = (next == null || chore.due() - next.due() < 0) ? chore : next;
        }
        return next;
    }
}
