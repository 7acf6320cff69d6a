package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;

/**
 * Telegram 8A: a text was too wide for its area. Only the sign knows its font, so this is how the host finds out.
 *
 * @param page one byte
 * @param line one byte
 * @param characters how many do not show whole; one byte
 * @param from the area's first pixel column; two bytes
 * @param to the area's last pixel column; two bytes
 */
public record TextOverflow(int page, int line, int characters, int from, int to) implements GcuEvent {
    static final int CODE = 0x8A;

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE)
                .u8(Telegrams.BOARD, page, line, characters)
                .u16(from)
                .u16(to)
                .toBytes();
    }
}
