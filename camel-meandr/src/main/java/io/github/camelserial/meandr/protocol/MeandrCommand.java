package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Command;

/** Something that a host can tell or ask a display. Each names a cell, by a line and a column of one byte each. */
public sealed interface MeandrCommand extends Command
        permits Ping, Change, ShowSerialNumber, BySerialNumber, ReadSettings, WriteSettings {
    int line();

    int column();

    /** The command byte, as the manual's worked examples have it. */
    int code();

    /** The bytes behind line and column. */
    default Bytes arguments() {
        return Bytes.EMPTY;
    }
}
