package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/**
 * Telegram 26: overwrites a page with a copy of another. Signs know it from firmware R13 on.
 *
 * @param from 0 to 9
 * @param to 0 to 9
 */
public record CopyPage(int from, int to) implements GcuCommand {
    static final int CODE = 0x26;

    public CopyPage {
        Telegrams.checkPage("from", from);
        Telegrams.checkPage("to", to);
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE).u8(Telegrams.BOARD, from, to).toBytes();
    }
}
