package io.github.camelserial.common.log;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Priority;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.message.Completed;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sender asks of a device, and on which terms.
 *
 * @param <C> the device's commands
 * @param priority whether it waits for the device's turn
 * @param settings the options that its endpoint states
 * @param id that by which a repeat of it is known, or null
 * @param statement the text for a display; null for commands
 * @param accepted whether its exchange ends once it is kept, rather than at the device
 * @param queued null unless it waits for a device that cannot be reached
 */
@Internal
public record LoggedMessage<C>(
        Priority priority,
        Settings settings,
        @Nullable String id,
        @Nullable Change<C> statement,
        boolean accepted,
        @Nullable Queued<C> queued) {

    /**
     * What more it takes to send a message in a later life of the process.
     *
     * @param <C> the device's commands
     * @param key tells it from other messages, where a device's log refers to a broadcast
     * @param name what its {@link Completed} event calls it
     * @param expires when it is given up; null for never
     * @param commands none for a statement
     * @param list whether they came as a list, so that their answers are one
     * @param handover its sender, if that hears of its end in place of the event
     */
    @Internal
    public record Queued<C>(
            long key,
            String name,
            @Nullable Instant expires,
            List<C> commands,
            boolean list,
            @Nullable Handover handover) {}

    public @Nullable Handover handover() {
        return queued == null ? null : queued.handover;
    }

    /** Commands without an id, whose sender waits for the device. */
    public static <C> LoggedMessage<C> awaited(Priority priority, Settings settings) {
        return new LoggedMessage<>(priority, settings, null, null, false, null);
    }
}
