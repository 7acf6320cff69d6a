package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.model.DeviceModel;
import io.github.camelserial.common.model.Update;
import io.github.camelserial.common.model.Wanted;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@link DeviceLog} as an immutable value. It is all that other threads see of the log, and all that outlives the
 * bus's thread, in memory or in a store.
 *
 * @param <C> the device's commands
 * @param wanted what a display should show, ahead of the lines
 * @param lines the entries that a restart needs, in order
 * @param ids those of the latest messages
 * @param settings the options with which the device was last sent something
 * @param size the number of lines that it has reported, or 0
 */
@Internal
public record LogSnapshot<C>(Wanted<C> wanted, List<Line<C>> lines, MessageIds ids, Settings settings, int size) {

    /**
     * An entry of the log.
     *
     * @param <C> the device's commands
     */
    @Internal
    public sealed interface Line<C> permits Change, Waiting, Broadcast {

        /** What it does to that which is wanted, as far as that is known ahead of its turn. */
        @Nullable
        Change<C> change();
    }

    /**
     * A queued message.
     *
     * @param <C> the device's commands
     * @param message as it arrived
     * @param done how many of its commands have been carried out
     * @param begun whether the next may have been, although it must not run twice
     */
    @Internal
    public record Waiting<C>(LoggedMessage<C> message, int done, boolean begun) implements Line<C> {

        @Override
        public @Nullable Change<C> change() {
            return message.statement();
        }
    }

    /**
     * The place of a queued broadcast, which the broadcast's own log holds.
     *
     * @param <C> the device's commands
     * @param key as in {@link LoggedMessage.Queued}
     * @param change its statement, which a store leaves out
     */
    @Internal
    public record Broadcast<C>(long key, @Nullable Change<C> change) implements Line<C> {}

    /** That of a device which has been told nothing. */
    public static <C> LogSnapshot<C> blank() {
        return new LogSnapshot<>(Wanted.nothing(), List.of(), MessageIds.NONE, Settings.NONE, 0);
    }

    /** Whether the device has to be looked after although no endpoint names it. */
    public boolean needsKeeping() {
        return !wanted.isEmpty() || !lines.isEmpty();
    }

    /** Whether nothing would be lost without it. */
    public boolean isBlank() {
        return !needsKeeping() && ids.pages().isEmpty();
    }

    /** What will be wanted once all waiting statements have had their turn. */
    public Wanted<C> latest(DeviceModel<C, ?> model, Recipient recipient) {
        return after(lines.size(), model, recipient);
    }

    /**
     * The same in fewer lines: the changes ahead of the first queued message are part of what is wanted. A text that
     * a queued one replaces stays a line, so that the device never gets it.
     */
    public LogSnapshot<C> compact(DeviceModel<C, ?> model, Recipient recipient) {
        int count = 0;
        while (count < lines.size() && lines.get(count) instanceof Change && !awaitsReplacement(count)) {
            count++;
        }
        return new LogSnapshot<>(
                after(count, model, recipient), List.copyOf(lines.subList(count, lines.size())), ids, settings, size);
    }

    private boolean awaitsReplacement(int index) {
        Update<C> older = statement(lines.get(index));
        return older != null
                && lines.subList(index + 1, lines.size()).stream()
                        .takeWhile(later -> statement(later) != null)
                        .anyMatch(later -> !(later instanceof Change)
                                && Objects.requireNonNull(statement(later)).replaces(older));
    }

    private static <C> @Nullable Update<C> statement(Line<C> line) {
        Change<C> change = line.change();
        return change == null ? null : change.update();
    }

    private Wanted<C> after(int count, DeviceModel<C, ?> model, Recipient recipient) {
        Wanted<C> after = wanted;
        for (Line<C> line : lines.subList(0, count)) {
            Change<C> change = line.change();
            after = change == null ? after : change.applyTo(after, model, recipient);
        }
        return after;
    }
}
