package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.frame.ByteReader;
import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.stream.IntStream;

/**
 * Telegram 3A: sets the clock, an option that some signs lack. Each digit takes a byte, units before tens.
 *
 * @param time local time in the years 2000 to 2099
 */
public record SetClock(@Default(Default.NOW) LocalDateTime time) implements GcuCommand {
    static final int CODE = 0x3A;
    private static final int CENTURY = 2000;
    private static final int UNUSED_WEEKDAY = 0;

    public SetClock {
        time = Check.twoDigitYear("time", time).withNano(0);
    }

    @Override
    public Bytes payload() {
        ByteWriter out = Telegrams.start(CODE);
        IntStream.of(
                        time.getSecond(),
                        time.getMinute(),
                        time.getHour(),
                        time.getDayOfMonth(),
                        time.getMonthValue(),
                        time.getYear() - CENTURY)
                .forEach(value -> out.u8(value % 10, value / 10));
        return out.u8(UNUSED_WEEKDAY).toBytes();
    }

    static SetClock read(ByteReader in) {
        int[] parts = IntStream.range(0, 6).map(part -> in.u8() + 10 * in.u8()).toArray();
        in.u8();
        try {
            return new SetClock(LocalDateTime.of(CENTURY + parts[5], parts[4], parts[3], parts[2], parts[1], parts[0]));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
