package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Task;

/** What a body is to its device, for a sender that decides by itself when to send it, and whether again. */
@Internal
public enum MessageKind {
    /** What should show. It is kept, and a newer one makes it needless. */
    STATEMENT,
    /** A question that is answered from memory. */
    STATE_QUERY,
    /** May be sent again although it may have been carried out. */
    REPEATABLE,
    /** Must not be carried out twice. */
    ONCE,
    /** A list with a command that must not be carried out twice, which a failure further down does not undo. */
    ONCE_IN_A_LIST;

    /** That of work which is no statement and no list. */
    public static MessageKind of(Task task) {
        return task.repeatable() ? REPEATABLE : ONCE;
    }
}
