package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Moment;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Holds the latest snapshot of each log of one type of device on one bus, for as long as the Camel context lives or in
 * a store. Any thread may use it.
 *
 * @param <C> the device's commands
 */
@Internal
public interface Archive<C> {

    /** The snapshots that are not blank. */
    Map<Recipient, LogSnapshot<C>> snapshots();

    /** Replaces a snapshot. With a display's model, a store can write it {@link LogSnapshot#compact}ed. */
    void put(Recipient recipient, LogSnapshot<C> snapshot, @Nullable DeviceModel<C, ?> model);

    /** Whether the snapshots outlive the process. */
    boolean hasStore();

    /** Ends once all snapshots so far would survive a crash, or with the failure of their write. */
    CompletableFuture<?> stored();

    /** The time by which deadlines count. */
    Moment now();
}
