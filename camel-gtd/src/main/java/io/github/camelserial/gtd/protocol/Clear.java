package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.CharacterSet;

/** {@code ESC =}: clears the screen. A text mask is drawn anew. */
public record Clear() implements GtdCommand {
    @Override
    public Bytes encode(CharacterSet characters) {
        return Bytes.of(Gtd.ESC, '=');
    }
}
