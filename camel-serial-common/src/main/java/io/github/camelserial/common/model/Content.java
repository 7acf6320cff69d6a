package io.github.camelserial.common.model;

import java.util.List;

/**
 * What is at a place.
 *
 * @param <C> the device's commands
 * @param commands those that write it on a blank place
 * @param partial whether the place may hold more, which is none of our business
 */
public record Content<C>(List<C> commands, boolean partial) {
    public Content {
        commands = List.copyOf(commands);
    }

    /** A place that holds this and nothing else. */
    public static <C> Content<C> of(List<? extends C> commands) {
        return new Content<>(List.copyOf(commands), false);
    }

    public static <C> Content<C> blank() {
        return of(List.of());
    }
}
