package io.github.camelserial.common.bus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Chores of one driver. The arbiter asks each device for its next before each turn, so the answer is kept. */
final class Agenda {

    private final List<Chore> chores = new ArrayList<>();
    private @Nullable Chore next;

    Chore add(String name, Consumer<Line> conversation) {
        Chore chore = new Chore(name, conversation, () -> next = null);
        chores.add(chore);
        next = null;
        return chore;
    }

    /** The one that is due first. */
    @Nullable
    Chore next() {
        if (next == null) {
            for (Chore chore : chores) {
                next = (next == null || chore.due() - next.due() < 0) ? chore : next;
            }
        }
        return next;
    }
}
