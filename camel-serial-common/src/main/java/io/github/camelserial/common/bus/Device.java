package io.github.camelserial.common.bus;

import io.github.camelserial.common.message.Event;
import java.util.List;

/** What the bus offers a {@link Driver}. */
public interface Device {

    DeviceId id();

    /** The name of the bus. */
    String bus();

    /** The combined settings of all endpoints that use the device, over the driver's defaults. */
    Settings settings();

    /** The drivers of the other devices of this type on the bus, that of the broadcast among them. */
    List<Driver<?>> others();

    /** Whether a consumer takes the device's events. */
    boolean hasConsumer();

    /** Whether every consumer has room for more events. A driver that polls skips its poll if not. */
    boolean consumersHaveRoom();

    /** Passes an event to the consumers. */
    void emit(Event event);

    /** Says that the device has shown a sign of life outside a conversation. */
    void heard();
}
