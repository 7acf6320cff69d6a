package io.github.camelserial.signs.network;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.Font;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to draw a sign's text.
 *
 * @param device {@code gcu}, {@code gtd} or {@code meandr}
 * @param width in pixels
 * @param columns those of its cells, if the inventory states them
 */
@Internal
public record Surface(
        String device,
        int lines,
        int width,
        Font font,
        @Nullable String columns) {}
