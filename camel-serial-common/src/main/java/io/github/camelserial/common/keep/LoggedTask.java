package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.TrackedTask;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.error.StateNotStoredException;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Picture;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A message that has its place in a {@link WantedLog}, and whose exchange ends only once its effect is stored.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
abstract class LoggedTask<C extends Command, K> implements TrackedTask {
    private static final Logger LOG = LoggerFactory.getLogger(LoggedTask.class);

    final LayeredDriver<C, K> driver;
    final LogEntry<C> entry;
    private final @Nullable Integer group;
    private volatile boolean begun;
    private volatile @Nullable Result result;

    /** {@code group} is the one that it is addressed to. */
    LoggedTask(LayeredDriver<C, K> driver, LogEntry<C> entry, @Nullable Integer group) {
        this.driver = driver;
        this.entry = entry;
        this.group = group;
    }

    /** Holds at most one conversation for the message itself, and returns its result, or null if more remain. */
    abstract @Nullable Result deliver(Line line, Keeper<C, K> keeper);

    /** The part of the target that the exchange also waits for, but does not fail for. */
    abstract Picture<C> aftermath(Picture<C> target);

    /** Whether the message has left something to be stored. */
    abstract boolean leavesMark();

    /** What the exchange waits for ahead of the store, given the end of the message's time in the queue. */
    CompletableFuture<Result> awaited(CompletableFuture<Result> queued) {
        return queued;
    }

    final WantedLog<C> log() {
        return driver.log(group);
    }

    final boolean hasBegun() {
        return begun;
    }

    /** Not null once only the {@link #aftermath} remains. */
    @Override
    public final @Nullable Result delivered() {
        return result;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public final CompletableFuture<Result> submit(Supplier<CompletableFuture<Result>> enqueue) {
        driver.rememberSettings(log());
        CompletableFuture<Result> delivery = awaited(driver.states.submit(log(), entry, enqueue));
        if (!driver.states.hasStore()) {
            return delivery;
        }
        CompletableFuture<Result> end = new CompletableFuture<>();
        delivery.whenComplete((delivered, failure) -> {
            CompletableFuture<@Nullable Void> stored =
                    leavesMark() ? driver.states.stored() : CompletableFuture.completedFuture(null);
            stored.whenComplete((done, unstored) -> {
                if (failure != null) {
                    end.completeExceptionally(failure);
                } else if (unstored != null) {
                    end.completeExceptionally(new StateNotStoredException(driver.incident(name()), unstored));
                } else {
                    end.complete(delivered);
                }
            });
        });
        return end;
    }

    @Override
    public final @Nullable Result step(Line line) {
        Keeper<C, K> keeper = driver.keeper(group);
        if (!begun) {
            begun = true;
            driver.states.begin(keeper.log, entry);
        }
        keeper.catchUp(driver.states.now());
        if (result == null) {
            result = deliver(line, keeper);
        } else {
            try {
                keeper.mend(line, aftermath(keeper.target()));
            } catch (SerialBusException | IllegalArgumentException e) {
                LOG.debug("Left to the background: {}", e.getMessage());
                return result;
            }
        }
        return result == null || keeper.differs(aftermath(keeper.target())) ? null : result;
    }
}
