package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import org.jspecify.annotations.Nullable;

/** Command 4E, or 3E by serial number: gives the display an address from 1 to 253, from which it then answers. */
public record SetAddress(
        @Default("1") int line,
        @Default("1") int column,
        @Nullable String serialNumber,
        int newAddress) implements BySerialNumber {
    static final int CODE = 0x4E;
    static final int CODE_BY_SERIAL_NUMBER = 0x3E;

    public SetAddress {
        Meandr.checkCell(line, column);
        serialNumber = serialNumber == null ? null : Meandr.checkSerialNumber(serialNumber);
        Check.range("newAddress", newAddress, 1, Meandr.LAST_ADDRESS);
    }

    public SetAddress(@Nullable String serialNumber, int newAddress) {
        this(1, 1, serialNumber, newAddress);
    }

    @Override
    public int code() {
        return serialNumber == null ? CODE : CODE_BY_SERIAL_NUMBER;
    }

    @Override
    public Bytes arguments() {
        return Meandr.serialBytes(serialNumber).concat(Bytes.of(newAddress));
    }

    /** A display that has moved no longer hears its old address, so silence on a repeat would prove nothing. */
    @Override
    public boolean repeatable() {
        return serialNumber != null;
    }

    @Override
    public boolean service() {
        return true;
    }
}
