package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import org.jspecify.annotations.Nullable;

/**
 * Telegram 3D: says where pages 0 to 4 show the date and the time.
 *
 * @param date null for no date
 * @param time null for no time
 */
public record ConfigureClock(
        @Nullable DateArea date, @Nullable TimeArea time) implements GcuCommand {
    static final int CODE = 0x3D;
    private static final Bytes NONE = Bytes.of(0, 0, 0, 0, 0, 0);

    /** The order of day, month and two-digit year, with points between. The codes count from 1. */
    public enum DateFormat {
        DMY,
        MDY,
        YMD
    }

    /** Hours and minutes around a blinking colon. The codes count from 1. */
    public enum TimeFormat {
        H24,
        H12_AM_PM,
        H12
    }

    /** The place of the date: a line, and its first and last pixel column. */
    public record DateArea(@Default("dmy") DateFormat format, int line, int from, int to) {
        public DateArea {
            Check.u8("line", line);
            Telegrams.checkColumns(from, to);
        }
    }

    /** The place of the time: a line, and its first and last pixel column. */
    public record TimeArea(@Default("h24") TimeFormat format, int line, int from, int to) {
        public TimeArea {
            Check.u8("line", line);
            Telegrams.checkColumns(from, to);
        }
    }

    @Override
    public Bytes payload() {
        return Telegrams.start(CODE)
                .bytes(date == null ? NONE : area(date.format, date.line, date.from, date.to))
                .bytes(time == null ? NONE : area(time.format, time.line, time.from, time.to))
                .toBytes();
    }

    private static Bytes area(Enum<?> format, int line, int from, int to) {
        return new ByteWriter().u8(format.ordinal() + 1, line).u16(from).u16(to).toBytes();
    }

    static ConfigureClock read(ByteReader in) {
        ByteReader date = new ByteReader(in.bytes(NONE.length()));
        ByteReader time = new ByteReader(in.bytes(NONE.length()));
        int dateCode = date.u8();
        int timeCode = time.u8();
        return new ConfigureClock(
                dateCode == 0
                        ? null
                        : new DateArea(
                                Telegrams.choice("format", DateFormat.values(), dateCode - 1),
                                date.u8(),
                                date.u16(),
                                date.u16()),
                timeCode == 0
                        ? null
                        : new TimeArea(
                                Telegrams.choice("format", TimeFormat.values(), timeCode - 1),
                                time.u8(),
                                time.u16(),
                                time.u16()));
    }
}
