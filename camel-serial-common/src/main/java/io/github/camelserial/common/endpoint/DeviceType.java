package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.Presence;
import java.util.List;

/**
 * What is fixed about a kind of device.
 *
 * @param <C> its commands
 * @param title its name as it stands in headers, such as {@code Gcu}; in lower case, its URI scheme
 * @param commands the sealed family of its commands
 * @param events the sealed family of its events; {@link Presence} if it has no others
 */
public record DeviceType<C extends Command>(String title, Class<C> commands, Class<? extends Event> events) {

    /** Its commands by their {@code operation}. */
    public Vocabulary<C> operations() {
        return new Vocabulary<>("operation", List.of(commands));
    }

    /** Its events by name, {@code online} and {@code offline} among them. */
    @Internal
    public Vocabulary<Event> eventNames() {
        return new Vocabulary<>("event", List.of(events, Presence.class));
    }
}
