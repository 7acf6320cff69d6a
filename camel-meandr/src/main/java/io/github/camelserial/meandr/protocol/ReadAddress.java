package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Default;

/** Command 3D: asks the display of that serial number for its address. The answer is {@link DisplayAddress}. */
public record ReadAddress(
        @Default("1") int line, @Default("1") int column, String serialNumber) implements BySerialNumber {
    static final int CODE = 0x3D;

    public ReadAddress {
        Meandr.checkCell(line, column);
        serialNumber = Meandr.checkSerialNumber(serialNumber);
    }

    public ReadAddress(String serialNumber) {
        this(1, 1, serialNumber);
    }

    @Override
    public int code() {
        return CODE;
    }

    @Override
    public Bytes arguments() {
        return Meandr.serialBytes(serialNumber);
    }
}
