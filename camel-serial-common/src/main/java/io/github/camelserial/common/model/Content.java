package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.Passage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is at a place.
 *
 * @param <C> the device's commands
 * @param commands those that write it on a blank place
 * @param partial whether the place may hold more, which is none of our business
 * @param passage the text that the project's own displays make the commands of, if they fit it themselves; else null
 */
public record Content<C>(
        List<C> commands,
        boolean partial,
        @Internal @Nullable Passage passage) {

    @Internal
    public Content {
        commands = List.copyOf(commands);
    }

    /** One that its commands describe in full. */
    public Content(List<C> commands, boolean partial) {
        this(commands, partial, null);
    }

    /** A place that holds this and nothing else. */
    public static <C> Content<C> of(List<? extends C> commands) {
        return new Content<>(List.copyOf(commands), false);
    }

    public static <C> Content<C> blank() {
        return of(List.of());
    }
}
