package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.text.CharacterSet;

/**
 * {@code ESC T}: has the display clear its text after a time.
 *
 * @param seconds 1 to 60, one byte from 31 hex
 */
public record ClearAfter(int seconds) implements GtdCommand {
    static final int OFFSET = 0x30;

    public ClearAfter {
        Check.range("seconds", seconds, 1, 60);
    }

    @Override
    public Bytes encode(CharacterSet characters) {
        return Bytes.of(Gtd.ESC, 'T', OFFSET + seconds);
    }
}
