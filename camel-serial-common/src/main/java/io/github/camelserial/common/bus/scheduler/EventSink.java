package io.github.camelserial.common.bus.scheduler;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.message.Completed;
import io.github.camelserial.common.message.Event;
import java.time.Instant;

/** Where a consumer takes events. It is called on the bus's worker thread and must not block. */
@Internal
public interface EventSink {

    /** {@code time} is when it happened, by the wall clock. */
    void accept(DeviceId source, Event event, Instant time);

    /** Whether it passes such events on. */
    default boolean wants(Class<? extends Event> type) {
        return true;
    }

    /** False if it wants only {@link Completed}, for which no device has to be polled. */
    default boolean listensToDevice() {
        return true;
    }

    /** False asks the bus to pause polling, so that events wait in the devices rather than overflow here. */
    default boolean hasRoom() {
        return true;
    }
}
