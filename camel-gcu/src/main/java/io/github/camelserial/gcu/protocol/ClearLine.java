package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Default;

/**
 * Telegram 23: empties a line.
 *
 * @param page 0 to 9
 * @param line one byte
 */
public record ClearLine(@Default("0") int page, int line) implements GcuCommand {
    static final int CODE = 0x23;

    public ClearLine {
        Telegrams.checkPlace(page, line);
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(Telegrams.BOARD, page, line).toBytes();
    }
}
