package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.DeviceReport;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.bus.Task;
import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.message.DeviceState;
import io.github.camelserial.common.message.ReadState;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Update;
import org.jspecify.annotations.Nullable;

/**
 * What a log and the scheduler need of a driver that keeps a text on its device.
 *
 * @param <C> the device's commands
 */
@Internal
public interface Display<C> {

    /** Gives the driver its log, ahead of all else that it is told on the worker thread. */
    void open(DeviceLog<C> log);

    /** For the device's present settings and size. Any thread may ask. */
    DeviceModel<C, ?> model();

    /** The group that these settings name, if the device has groups. Any thread may ask. */
    @Nullable
    Integer groupOf(Settings settings);

    /** The work for a statement. Any thread may ask. */
    Task statementTask(Update<C> update);

    /** What a task of {@link #statementTask} states; null for any other. Any thread may ask. */
    @Nullable
    Update<C> statementOf(Task task);

    /** The work for a message of commands, which is followed by any cover that they disturb. Any thread may ask. */
    Task commandsTask(Task commands, @Nullable Integer group);

    /** Whether the refusal is about the statement itself, which then does not count, rather than about the wire. */
    boolean cannotHold(DeviceRefusedException refusal);

    /** The answer to {@link ReadState}. The group counts for the broadcast only. */
    DeviceState state(@Nullable Integer group);

    /** Null if the device has been given no text. Any thread may ask. */
    DeviceReport.@Nullable Showing showing();
}
