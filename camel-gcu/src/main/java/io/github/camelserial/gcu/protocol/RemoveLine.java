package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Default;

/**
 * Telegram 22: removes a line. The lines below move up, and the last becomes empty.
 *
 * @param page 0 to 9
 * @param line one byte
 */
public record RemoveLine(@Default("0") int page, int line) implements GcuCommand {
    static final int CODE = 0x22;

    public RemoveLine {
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
