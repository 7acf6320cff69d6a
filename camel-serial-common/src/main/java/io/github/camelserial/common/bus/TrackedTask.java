package io.github.camelserial.common.bus;

import io.github.camelserial.common.api.Internal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A task that takes part in its own queueing and hears of its end, because something is kept of it meanwhile. */
@Internal
public interface TrackedTask extends Task {
    /**
     * Runs on the sender's thread.
     *
     * @param enqueue puts the task into the bus's queue; a task that needs no line does not call it
     * @return what the exchange waits for
     */
    CompletableFuture<Result> submit(Supplier<CompletableFuture<Result>> enqueue);

    /** Whether a full queue would turn it away. */
    default boolean needsRoom() {
        return true;
    }

    /** The result, once all that the message asked for is done and only follow-up work remains; else null. */
    default @Nullable Result delivered() {
        return null;
    }

    /** The task has left the queue, with one of the two. Runs once, on any thread, ahead of the future's end. */
    default void ended(@Nullable Result result, @Nullable RuntimeException failure) {}

    /** For a task whose exchange does not wait for the device, how its turn has ended; else null. */
    default @Nullable CompletionStage<Outcome> delivery() {
        return null;
    }
}
