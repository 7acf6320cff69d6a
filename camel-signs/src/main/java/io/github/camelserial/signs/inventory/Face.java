package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.layout.Font;
import org.jspecify.annotations.Nullable;

/**
 * The room on a sign.
 *
 * @param rows for departures
 * @param width in pixels
 * @param fontFile where its font is; null if that is not known
 * @param columns those of its cells; null to work them out
 * @param heading the row above the departures; empty for none
 */
@Internal
public record Face(
        int rows,
        int width,
        @Nullable String fontFile,
        Font font,
        @Nullable String columns,
        String heading) {

    public static final int USUAL_ROWS = 6;
    public static final int USUAL_WIDTH = 240;
    public static final int WIDEST = 1024;
}
