package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.message.Default;

/** Command 4B: the display goes dark and spells its serial number in one digit, until it gets something else to show. */
public record ShowSerialNumber(
        @Default("1") int line, @Default("1") int column) implements MeandrCommand {
    static final int CODE = 0x4B;

    public ShowSerialNumber {
        Meandr.checkCell(line, column);
    }

    public ShowSerialNumber() {
        this(1, 1);
    }

    @Override
    public int code() {
        return CODE;
    }
}
