package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.message.Default;

/** Command 00: asks whether a cell is there, and changes nothing. */
public record Ping(@Default("1") int line, @Default("1") int column) implements MeandrCommand {
    static final int CODE = 0x00;

    public Ping {
        Meandr.checkCell(line, column);
    }

    @Override
    public int code() {
        return CODE;
    }
}
