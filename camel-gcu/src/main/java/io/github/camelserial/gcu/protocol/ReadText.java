package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;

/**
 * Telegram 3C: asks for the text of the field at a place. The answer is {@link CurrentText}.
 *
 * @param page 0 to 9
 * @param line one byte
 * @param column a pixel column; two bytes
 * @param length the most characters to return; one byte
 */
public record ReadText(
        @Default("0") int page,
        int line,
        @Default("0") int column,
        @Default("255") int length) implements GcuQuery {
    static final int CODE = 0x3C;

    public ReadText {
        Telegrams.checkPlace(page, line);
        Check.u16("column", column);
        Check.u8("length", length);
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE)
                .u8(Telegrams.BOARD, page, line)
                .u16(column)
                .u8(length)
                .toBytes();
    }

    @Override
    public boolean isAnsweredBy(GcuEvent event) {
        return event instanceof CurrentText text && text.page() == page && text.line() == line;
    }
}
