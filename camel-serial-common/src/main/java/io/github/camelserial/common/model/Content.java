package io.github.camelserial.common.model;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.Passage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a device shows at one {@link Place}, such as the text of one line.
 *
 * @param <C> the device's commands
 * @param commands the commands that write it on a blank place
 * @param partial whether the place may hold more than the commands write, as when a route has written one field into a
 *     row of unknown content
 * @param passage the text before it is fitted to the device, if the driver does the fitting; else null
 */
public record Content<C>(
        List<C> commands,
        boolean partial,
        @Internal @Nullable Passage passage) {

    @Internal
    public Content {
        commands = List.copyOf(commands);
    }

    /** Content that is given as commands alone, with no text left for the driver to fit. */
    public Content(List<C> commands, boolean partial) {
        this(commands, partial, null);
    }

    /** Content that fills its place, so that nothing else shows there. */
    public static <C> Content<C> of(List<? extends C> commands) {
        return new Content<>(List.copyOf(commands), false);
    }

    public static <C> Content<C> blank() {
        return of(List.of());
    }
}
