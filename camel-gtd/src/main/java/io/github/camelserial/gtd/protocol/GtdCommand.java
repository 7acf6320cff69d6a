package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.text.CharacterSet;
import java.util.function.UnaryOperator;

/** Something that a host can tell the display. */
public sealed interface GtdCommand extends Command
        permits Fields, Clear, MoveCursor, Write, NewLine, Relay, ClearAfter, SetClock {
    /**
     * The bytes on the wire.
     *
     * @throws IllegalArgumentException if a text holds a character outside the set, as every control character is
     */
    Bytes encode(CharacterSet characters);

    /** Whether the display answers with {@link Gtd#ACK}. */
    default boolean acknowledged() {
        return false;
    }

    /** This command with each of its texts changed. */
    default GtdCommand mapText(UnaryOperator<String> change) {
        return this;
    }
}
