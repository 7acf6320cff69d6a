package io.github.camelserial.common.bus.wire;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.frame.FrameBuffer;
import io.github.camelserial.common.frame.Framing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The requests that have timed out, and whose answers a stalled network may still deliver. Say A and B have timed out,
 * C is sent, and an answer arrives that fits B and C. Answers keep their order, so it is taken for B's, and A will get
 * none. The rule is that an answer goes to the oldest request that could have caused it.
 */
final class UnansweredRequests {
    /**
     * The most requests to remember. The oldest is dropped first: later ones mostly wait for the same kind of answer.
     */
    private static final int MOST = 256;

    private final List<Entry<?>> entries = new ArrayList<>();

    /**
     * Identifies a request across its repeats: each try has the same sender and the same bytes.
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
     * Takes late answers out of what has arrived. A late answer to an earlier try of the present request stays in,
     * since it answers the present try just as well.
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

    /**
     * Notes that a request has its answer. Answers keep their order, so the requests before its first try will get none
     * and are dropped. Its own tries stay, since each may still be answered.
     */
    void answered(Attempt attempt) {
        while (!entries.isEmpty() && !entries.get(0).attempt.equals(attempt)) {
            entries.remove(0);
        }
    }

    /** Whether any of the requests came from another sender than this. */
    boolean hasOtherThan(Object sender) {
        return !entries.isEmpty() && entries.stream().anyMatch(entry -> !entry.attempt.sender.equals(sender));
    }

    void clear() {
        entries.clear();
    }
}
