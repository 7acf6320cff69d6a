package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.CharacterSet;

/** {@code CR}: moves the cursor to the start of the next row, or from the last row to the first. */
public record NewLine() implements GtdCommand {
    @Override
    public Bytes encode(CharacterSet characters) {
        return Bytes.of(Gtd.CR);
    }

    @Override
    public boolean repeatable() {
        return false;
    }
}
