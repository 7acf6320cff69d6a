package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import java.util.List;

/**
 * A row as it goes onto a display.
 *
 * @param pieces those of its cells that are not empty
 * @param lost whether a cell is missing, since not even its first word or number fits
 */
@Internal
public record FittedRow(List<Piece> pieces, boolean lost) {

    /** A text in the display's own characters, at its place. */
    @Internal
    public record Piece(Column column, StyledText text) {}
}
