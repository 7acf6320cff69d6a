package io.github.camelserial.meandr.protocol;

import org.jspecify.annotations.Nullable;

/** A command that can find its display by the serial number, whatever its address is. */
public sealed interface BySerialNumber extends MeandrCommand permits ReadAddress, SetAddress, FactoryReset {
    /** Eight digits: number, year and week, such as {@code 00031850}. Null to go by the address. */
    @Nullable
    String serialNumber();
}
