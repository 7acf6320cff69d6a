package io.github.camelserial.signs.network;

import io.github.camelserial.common.message.Event;
import io.github.camelserial.signs.notice.Notice;
import java.util.List;

/** What happens in a network, beside the events of its devices. */
public sealed interface NetworkEvent extends Event {

    /** A notice has begun to show, which one with {@code hours} does again and again. */
    record NoticeStarted(Notice notice) implements NetworkEvent {}

    /** A notice has stopped showing: its time is over, or it was withdrawn or replaced. */
    record NoticeEnded(Notice notice) implements NetworkEvent {}

    /**
     * A changed inventory is in use. The first three hold the ids of signs.
     *
     * @param mistakes all that it has, each with its file and line
     */
    record InventoryChanged(List<String> added, List<String> changed, List<String> removed, List<String> mistakes)
            implements NetworkEvent {}
}
