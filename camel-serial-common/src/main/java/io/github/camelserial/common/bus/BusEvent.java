package io.github.camelserial.common.bus;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Event;

/** What happens on a bus as a whole. */
public sealed interface BusEvent extends Event {

    /** Bytes written to the port. */
    record Sent(Bytes bytes) implements BusEvent {}

    /** Bytes read from the port, with any echo removed. */
    record Received(Bytes bytes) implements BusEvent {}

    /** The port has opened. */
    record PortUp(String port) implements BusEvent {}

    /** The port was lost, or cannot be opened. */
    record PortDown(String port, String reason) implements BusEvent {}
}
