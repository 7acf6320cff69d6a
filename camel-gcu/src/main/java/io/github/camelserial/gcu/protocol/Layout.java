package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import java.time.Duration;

/**
 * How a sign is built, as telegrams 01, 81 and 86 carry it. A GCU reports it, but ignores what the host says of it.
 *
 * @param moduleType 1 for the LCD module SV14; one byte
 * @param units the number of control units; one byte
 * @param digits of each unit but the last; two bytes
 * @param lines of each unit but the last; one byte
 * @param lastDigits of the last unit; two bytes
 * @param lastLines of the last unit; one byte
 */
public record Layout(
        @Default("1") int moduleType,
        @Default("1") int units,
        @Default("0") int digits,
        @Default("0") int lines,
        @Default("0") int lastDigits,
        @Default("0") int lastLines) {
    static final Layout UNSTATED = new Layout(1, 1, 0, 0, 0, 0);

    public Layout {
        Check.u8("moduleType", moduleType);
        Check.u8("units", units);
        Check.u16("digits", digits);
        Check.u8("lines", lines);
        Check.u16("lastDigits", lastDigits);
        Check.u8("lastLines", lastLines);
    }

    /** The lines of all units together. */
    public int totalLines() {
        return Math.max(0, units - 1) * lines + lastLines;
    }

    Bytes telegram(int code, Duration hostTimeout) {
        return Telegrams.start(code)
                .u8(moduleType, units)
                .u16(digits)
                .u8(lines)
                .u16(lastDigits)
                .u8(lastLines)
                .u16(Telegrams.halfSeconds(hostTimeout))
                .toBytes();
    }

    static Layout read(ByteReader in) {
        return new Layout(in.u8(), in.u8(), in.u16(), in.u8(), in.u16(), in.u8());
    }
}
