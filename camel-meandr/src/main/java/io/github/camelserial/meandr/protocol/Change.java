package io.github.camelserial.meandr.protocol;

import org.jspecify.annotations.Nullable;

/** A command that changes what a cell shows. It has four variants: with or without EEPROM, and with or without answer. */
public sealed interface Change extends MeandrCommand permits Clear, Text, Segments, Brightness {
    /** Whether the display also writes its EEPROM; null leaves it to the endpoint. */
    @Nullable
    Boolean persist();

    /** Whether the display answers; null leaves it to the endpoint. */
    @Nullable
    Boolean acknowledge();

    /** The same change in another variant. */
    Change with(boolean persist, boolean acknowledge);

    /** Whether the other makes a cell look the same, whatever its variant. */
    default boolean looksLike(@Nullable Change other) {
        return other != null
                && other.getClass() == getClass()
                && other.arguments().equals(arguments());
    }

    default boolean persists() {
        return Boolean.TRUE.equals(persist());
    }

    default boolean acknowledges() {
        return !Boolean.FALSE.equals(acknowledge());
    }
}
