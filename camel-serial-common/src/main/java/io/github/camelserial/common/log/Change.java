package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Moment;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A change to what is wanted of a display: a statement, or a command that has been carried out. It has one of the two.
 *
 * @param <C> the device's commands
 * @param update the statement
 * @param command the command
 * @param toAll whether it was a broadcast
 * @param group the group that a broadcast was for, or that a statement says its device is in
 * @param time when it was made
 */
@Internal
public record Change<C>(
        @Nullable Update<C> update,
        @Nullable C command,
        boolean toAll,
        @Nullable Integer group,
        Moment time) implements Entry<C>, LogSnapshot.Line<C> {

    public static <C> Change<C> stated(Update<C> update, boolean toAll, Moment time) {
        return new Change<>(update, null, toAll, update.group(), time);
    }

    public static <C> Change<C> carriedOut(C command, boolean toAll, @Nullable Integer group, Moment time) {
        return new Change<>(null, command, toAll, group, time);
    }

    @Override
    public Change<C> change() {
        return this;
    }

    Wanted<C> applyTo(Wanted<C> wanted, DeviceModel<C, ?> model, Recipient recipient) {
        if (toAll && !Recipient.isFor(group, wanted.group())) {
            return wanted;
        } else if (update != null) {
            return model.state(group == null ? wanted : wanted.withGroup(group), update, time.steady());
        }
        Wanted<C> after = model.command(wanted.at(time), Objects.requireNonNull(command), toAll, time.steady());
        return recipient.isBroadcast() ? after.withGroup(recipient.group()) : after;
    }
}
