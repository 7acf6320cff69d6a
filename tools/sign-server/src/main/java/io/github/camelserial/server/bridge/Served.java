package io.github.camelserial.server.bridge;

import io.github.camelserial.cli.Failure;
import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A bus or a network's topics, from when this node takes them until it lets go. Nothing of one turn is carried into the next. */
abstract class Served {
    /** A disk that hangs gives no error. */
    private static final Duration STUCK = Duration.ofSeconds(20);

    final Node node;
    final Reports reports;

    private final Channel channel;
    private final Counter taken;
    private final AtomicInteger unsettled = new AtomicInteger();
    private volatile long lastProgress = System.nanoTime();
    private volatile @Nullable Subscription subscription;

    volatile @Nullable String storeFailure;
    volatile boolean closed;

    Served(Channel channel, Node node) {
        this.channel = channel;
        this.node = node;
        reports = new Reports(channel.name(), node, this::holds);
        taken = node.meters().counter("bridge.messages", "bus", channel.name());
    }

    /** Takes up what is stored, and then what the broker has. After a failure, {@link #close} undoes it. */
    abstract void open() throws IOException;

    /** Does what is due by now. It does not wait. */
    abstract void upkeep();

    abstract void close();

    int waiting() {
        return unsettled.get();
    }

    final void subscribe(boolean servedBefore, Subscription.Receiver receiver) {
        subscription = node.broker().subscribe(channel, servedBefore, (message, redelivery) -> {
            taken.increment();
            lastProgress = unsettled.get() == 0 ? System.nanoTime() : lastProgress;
            unsettled.incrementAndGet();
            return receiver.take(message, redelivery).whenComplete((done, failure) -> {
                lastProgress = System.nanoTime();
                unsettled.decrementAndGet();
            });
        });
    }

    /** Why no messages arrive, or null. */
    final @Nullable String subscriptionProblem() {
        return Objects.requireNonNull(subscription).problem();
    }

    /** Why messages do not flow, or null. */
    final @Nullable String problem() {
        String failure = storeFailure;
        if (failure == null && unsettled.get() > 0 && System.nanoTime() - lastProgress > STUCK.toNanos()) {
            failure = "none has been stored for " + STUCK.toSeconds() + " s";
        }
        return failure == null ? subscriptionProblem() : "it cannot store its messages: " + failure;
    }

    /** Leaves further messages to the broker. The result ends once those that were taken are settled. */
    final CompletableFuture<?> pause() {
        Subscription present = subscription;
        return present == null ? CompletableFuture.completedFuture(null) : present.stop();
    }

    /** False once another node may have taken over. */
    abstract boolean holds();

    /** Fails once the turn is over, since that may be the reason: the message then stays with the broker. */
    final CompletableFuture<?> giveUp(Inbound message, Exception reason) {
        return closed || !holds()
                ? CompletableFuture.failedFuture(reason)
                : reports.giveUp(message, Failure.of(reason).message());
    }
}
