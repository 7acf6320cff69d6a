package io.github.camelserial.gtd.protocol;

import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Default;
import io.github.camelserial.common.text.CharacterSet;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;

/**
 * {@code DC1}: sets the clock, in twelve ASCII digits.
 *
 * @param time local time in the years 2000 to 2099
 */
public record SetClock(@Default(Default.NOW) LocalDateTime time) implements GtdCommand {
    static final DateTimeFormatter DIGITS =
            DateTimeFormatter.ofPattern("ddMMuuHHmmss", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

    public SetClock {
        time = Check.twoDigitYear("time", time).withNano(0);
    }

    @Override
    public Bytes encode(CharacterSet characters) {
        return new ByteWriter()
                .u8(Gtd.DC1)
                .bytes(Bytes.ascii(DIGITS.format(time)))
                .u8(Gtd.ETX)
                .toBytes();
    }

    @Override
    public boolean acknowledged() {
        return true;
    }
}
