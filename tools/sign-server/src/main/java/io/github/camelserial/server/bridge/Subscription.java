package io.github.camelserial.server.bridge;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A bus's messages at the broker, which keeps them while no node serves the bus. */
interface Subscription {

    /** How many messages may be on their way into the store. A device remembers as many ids. */
    int WINDOW = 1000;

    /** How long a stop waits for those. */
    Duration DRAIN = Duration.ofSeconds(2);

    /** Takes the messages, one at a time and in order. */
    interface Receiver {
        /** Must not wait. The message is acknowledged once the result has ended well, and those before it. */
        CompletableFuture<?> take(Inbound message, Redelivery redelivery);
    }

    /** Why no messages can arrive, or null. */
    @Nullable
    String problem();

    /** Takes no more messages. The result ends once those that were taken are acknowledged, or after {@link #DRAIN}. */
    CompletableFuture<?> stop();
}
