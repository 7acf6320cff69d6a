package io.github.camelserial.common.survey;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Command;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A device that a survey has found, and the notes on it. */
@Internal
public interface Interview {

    /**
     * How a command has ended.
     *
     * @param reply that of a query
     * @param failure null if it went well
     * @param received all that arrived meanwhile, without any echo
     * @param longestPause the longest silence between two of those bytes
     */
    @Internal
    record Answer(@Nullable Object reply, @Nullable SerialBusException failure, Bytes received, Duration longestPause) {

        /** What went wrong, or nothing. */
        public String problem() {
            return failure == null ? "" : failure.problem();
        }
    }

    /** Sends a command that changes nothing, with further endpoint options. */
    Answer ask(Command command, Map<String, String> options);

    default Answer ask(Command command) {
        return ask(command, Map.of());
    }

    /** An endpoint option under which the device was found, or null. */
    @Nullable
    String option(String name);

    /** Has the option used from now on, and recommended. */
    void adopt(String name, Object value);

    /** Notes that the device has confirmed or contradicted one of the guide's assumptions. */
    void judge(String assumption, boolean holds, String evidence);

    /** Adds a hint to an assumption that stays open. */
    void leaveOpen(String assumption, String hint);

    /** Judges the assumption by whether the answer came. */
    default boolean judge(String assumption, Answer answer) {
        judge(assumption, answer.failure() == null, answer.problem());
        return answer.failure() == null;
    }
}
