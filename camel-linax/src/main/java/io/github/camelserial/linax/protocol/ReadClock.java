package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.frame.Bytes;
import java.time.DateTimeException;
import java.time.LocalDateTime;

/** Asks for the recorder's date and time. */
public record ReadClock() implements LinaxQuery {
    /** The answer, to the minute. */
    public record Time(LocalDateTime time) {
        /** Reads the clock's field; a {@link DateTimeException} says that it holds no date. */
        public static Time of(Bytes field) {
            return new Time(
                    LocalDateTime.of(2000 + field.get(2), field.get(1), field.get(0), field.get(3), field.get(4)));
        }

        /** The clock's field. */
        public Bytes bytes() {
            return Bytes.of(
                    time.getDayOfMonth(), time.getMonthValue(), time.getYear() % 100, time.getHour(), time.getMinute());
        }
    }
}
