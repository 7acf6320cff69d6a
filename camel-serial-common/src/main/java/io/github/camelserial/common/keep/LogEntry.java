package io.github.camelserial.common.keep;

import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A message's place in the order of a {@link WantedLog}. That of a broadcast stands in every device's log.
 *
 * @param <C> the device's commands
 */
final class LogEntry<C> {
    /** Null for commands, which take effect only once they have been carried out. */
    final @Nullable Update<C> update;

    final UnaryOperator<Wanted<C>> effect;

    /** Whether the message has left the bus's queue. */
    volatile boolean ended;

    LogEntry(@Nullable Update<C> update, UnaryOperator<Wanted<C>> effect) {
        this.update = update;
        this.effect = effect;
    }

    boolean replaces(LogEntry<C> earlier) {
        return update != null && earlier.update != null && update.replaces(earlier.update);
    }
}
