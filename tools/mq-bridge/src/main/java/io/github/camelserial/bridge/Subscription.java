package io.github.camelserial.bridge;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** A bus's messages at the broker, which keeps them while no node serves the bus. */
interface Subscription {

    /** The endpoints to consume from, by name. */
    Map<String, Endpoint> sources();

    Inbound read(Exchange exchange) throws Exception;

    /** The message's place among those of all sources. */
    long number(Inbound message);

    /** What acknowledges the message, later and on any thread. Over a connection that is lost it does nothing. */
    Runnable acknowledgement(Exchange exchange);

    /** Why no messages can arrive, or null. */
    @Nullable
    String problem();

    /** Connects again, if that is due. It does not wait. */
    default void upkeep() {}

    /** Asks for no more messages. It does not wait. */
    default void pause() {}

    /** Called once its routes have stopped. */
    default void close() {}
}
