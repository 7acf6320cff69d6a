package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Default;

/**
 * Telegram 21: inserts an empty line. The lines from there on move down, and the last is lost.
 *
 * @param page 0 to 9
 * @param line one byte
 */
public record InsertLine(@Default("0") int page, int line) implements GcuCommand {
    static final int CODE = 0x21;

    public InsertLine {
        Telegrams.checkPlace(page, line);
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(Telegrams.BOARD, page, line).toBytes();
    }

    @Override
    public boolean repeatable() {
        return false;
    }
}
