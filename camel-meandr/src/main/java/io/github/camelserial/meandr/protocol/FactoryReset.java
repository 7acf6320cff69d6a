package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Default;
import org.jspecify.annotations.Nullable;

/** Command 4F, or 3F by serial number: restores the factory settings. The address stays, so it is safe to repeat. */
public record FactoryReset(
        @Default("1") int line,
        @Default("1") int column,
        @Nullable String serialNumber) implements BySerialNumber {
    static final int CODE = 0x4F;
    static final int CODE_BY_SERIAL_NUMBER = 0x3F;

    public FactoryReset {
        Meandr.checkCell(line, column);
        serialNumber = serialNumber == null ? null : Meandr.checkSerialNumber(serialNumber);
    }

    public FactoryReset(@Nullable String serialNumber) {
        this(1, 1, serialNumber);
    }

    @Override
    public int code() {
        return serialNumber == null ? CODE : CODE_BY_SERIAL_NUMBER;
    }

    @Override
    public Bytes arguments() {
        return Meandr.serialBytes(serialNumber);
    }

    @Override
    public boolean service() {
        return true;
    }
}
