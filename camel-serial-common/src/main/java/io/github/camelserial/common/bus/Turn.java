package io.github.camelserial.common.bus;

import io.github.camelserial.common.error.SerialBusException;
import java.util.function.Consumer;

/** What the worker does next. */
sealed interface Turn {

    /** Take the next step of a message. */
    record Step(Job job) implements Turn {}

    /** Fail a message whose device is set aside. */
    record Reject(Job job, SerialBusException silence) implements Turn {}

    /** Do a driver's background work. */
    record Background(Station station, Chore chore) implements Turn {}

    /** See whether a device that is set aside is back. */
    record Probe(Station station, Consumer<Line> conversation) implements Turn {}

    /** Nothing until then, unless a message or bytes arrive. */
    record Idle(long until) implements Turn {}
}
