package io.github.camelserial.common.testkit.modelrun;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/** Draws the terms on which a message is sent, which are the same for all devices: queued or not, and with which id. */
final class Terms<S> {

    private static final int REPEATS_KEPT = 40;

    private final Messages<S> messages;
    private final Random random;
    private final List<Sent<S>> sent = new ArrayList<>();
    private long count;

    private record Sent<S>(Message<S> message, CompletableFuture<Ending> ending) {}

    Terms(Messages<S> messages, Random random) {
        this.messages = messages;
        this.random = random;
    }

    /** The same message, perhaps with an id, and perhaps queued. */
    Message<S> vary(Message<S> message) {
        int dice = random.nextInt(6);
        boolean queued = dice < 2 && !message.options().contains("waitFor") && messages.mayQueue(message);
        return dice > 2 ? message : message.with("m" + count++, queued ? "&waitFor=queued" : "");
    }

    void sent(Message<S> message, CompletableFuture<Ending> ending) {
        if (message.id() != null) {
            sent.add(new Sent<>(message, ending));
        }
        if (sent.size() > REPEATS_KEPT) {
            sent.remove(0);
        }
    }

    /** A message that was taken, as a broker delivers it again: it must change nothing. Null if there is none. */
    Message<S> repeat() {
        Sent<S> earlier = sent.isEmpty() ? null : sent.get(random.nextInt(sent.size()));
        Ending ending = earlier == null ? null : earlier.ending.getNow(null);
        // A text that was only accepted may have been refused since, and would then be taken again.
        if (ending == null || ending.failure() != null || (ending.is("PENDING") && !earlier.message.isQueued())) {
            return null;
        }
        Message<S> first = earlier.message;
        return new Message<>(
                first.uri(),
                first.options(),
                first.headers(),
                first.body(),
                first.targets(),
                (state, end) -> end.is("UNCHANGED") || end.stopped() || end.is("InvalidMessageException")
                        ? List.of(state)
                        : List.of());
    }

    /** The devices have been forgotten, and their ids with them. */
    void forgotten() {
        sent.clear();
    }
}
