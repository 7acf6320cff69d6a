package io.github.camelserial.common.keep;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.bus.Result;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.SerialBusException;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.model.Picture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A message to a display, in two phases: the message itself, and then the repair of what it has disturbed, such as a
 * cover that a command has overwritten. The exchange waits for both, but only the first can fail it. A repair that
 * fails is left to the background.
 *
 * @param <C> the device's commands
 * @param <K> what it has confirmed
 */
abstract class DisplayTask<C extends Command, K> implements Task {

    private static final Logger LOG = LoggerFactory.getLogger(DisplayTask.class);

    final Keepers<C, K> keepers;

    private final @Nullable Integer group;
    private @Nullable Result result;

    /** {@code group} is the group that the message is addressed to, if any. */
    DisplayTask(Keepers<C, K> keepers, @Nullable Integer group) {
        this.keepers = keepers;
        this.group = group;
    }

    /** Holds at most one conversation for the message itself, and returns its result, or null if more remain. */
    abstract @Nullable Result deliver(Line line, Keeper<C, K> keeper);

    /** The part of the keeper's target that is repaired once the message itself is delivered. */
    abstract Picture<C> aftermath(Keeper<C, K> keeper);

    @Override
    public final @Nullable Result delivered() {
        return result;
    }

    @Override
    public final @Nullable Result step(Line line) {
        Keeper<C, K> keeper = keepers.of(group);
        keeper.catchUp(keepers.now());
        if (result == null) {
            result = deliver(line, keeper);
        } else {
            try {
                keeper.mend(line, aftermath(keeper));
            } catch (SerialBusException | IllegalArgumentException e) {
                LOG.debug("Left to the background: {}", e.getMessage());
                return result;
            }
        }
        return result == null || keeper.differs(aftermath(keeper)) ? null : result;
    }
}
