package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.CharacterSet;

/** {@code ESC R}: energises the relay for the time in the display's set-up. */
public record Relay() implements GtdCommand {
    @Override
    public Bytes encode(CharacterSet characters) {
        return Bytes.of(Gtd.ESC, 'R');
    }

    @Override
    public boolean repeatable() {
        return false;
    }
}
