package io.github.camelserial.meandr.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.keep.Statement;
import io.github.camelserial.meandr.protocol.Change;
import org.jspecify.annotations.Nullable;

/**
 * What a text body says of a cell.
 *
 * @param change the command that shows it
 */
@Internal
public record CellValue(Change change) implements Statement<CellValue> {

    /** A value that is to be persisted gives way only to another such. */
    @Override
    public @Nullable CellValue without(CellValue later) {
        boolean sameCell = change.line() == later.change.line() && change.column() == later.change.column();
        return sameCell && (!change.persists() || later.change.persists()) ? null : this;
    }
}
