package io.github.camelserial.common.log;

import io.github.camelserial.common.model.Update;
import org.jspecify.annotations.Nullable;

/**
 * One place in a {@link DeviceLog}: a message that waits for the line, or what a message has left behind.
 *
 * @param <C> the device's commands
 */
sealed interface Entry<C> permits Change, Delivery {

    /** The statement, or null if this is about commands. */
    @Nullable
    Update<C> update();
}
