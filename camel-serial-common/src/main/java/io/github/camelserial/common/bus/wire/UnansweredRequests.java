package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.frame.Framing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The requests whose answers a network may still be holding back. Answers keep their order, so each one that arrives
 * goes to the oldest request that could have caused it, and those before that will get none.
 */
final class UnansweredRequests {
    /** The later ones make the same answers suspect as the oldest, which can therefore be let go. */
    private static final int MOST = 256;

    private final List<Entry<?>> entries = new ArrayList<>();

    /**
     * A request as its sender repeats it.
     *
     * @param sender the message, or the background work
     */
    record Attempt(Object sender, Bytes request) {}

    private record Entry<F>(Attempt attempt, Framing<F> framing, Predicate<? super F> wanted, FrameBuffer frames) {
        /** The bytes behind its answer, or null if they hold none. */
        @Nullable
        Bytes afterAnswerIn(Bytes bytes) {
            frames.add(bytes);
            for (F frame = frames.next(framing); frame != null; frame = frames.next(framing)) {
                if (wanted.test(frame)) {
                    return frames.pending();
                }
            }
            return null;
        }
    }

    <F> void add(Attempt attempt, Framing<F> framing, Predicate<? super F> wanted) {
        entries.add(new Entry<>(attempt, framing, wanted, new FrameBuffer()));
        if (entries.size() > MOST) {
            entries.remove(0);
        }
    }

    /**
     * Takes late answers out of what has arrived. One that an earlier try of the present request may have caused is as
     * good as its own, and stays.
     *
     * @return the bytes behind the last late answer; null if there was none
     */
    @Nullable
    Bytes afterLateAnswers(Bytes bytes, @Nullable Attempt present) {
        Bytes rest = null;
        int index = 0;
        while (index < entries.size() && !entries.get(index).attempt.equals(present)) {
            Bytes behind = entries.get(index++).afterAnswerIn(rest == null ? bytes : rest);
            if (behind != null) {
                rest = behind;
                entries.subList(0, index).clear();
                entries.forEach(entry -> entry.frames.clear());
                index = 0;
            }
        }
        return rest;
    }

    /** The request has an answer, so none will come for those before its first try. Its further tries may yet get one. */
    void answered(Attempt attempt) {
        while (!entries.isEmpty() && !entries.get(0).attempt.equals(attempt)) {
            entries.remove(0);
        }
    }

    /** Whether any is another sender's. */
    boolean hasOtherThan(Object sender) {
        return !entries.isEmpty() && entries.stream().anyMatch(entry -> !entry.attempt.sender.equals(sender));
    }

    void clear() {
        entries.clear();
    }
}
