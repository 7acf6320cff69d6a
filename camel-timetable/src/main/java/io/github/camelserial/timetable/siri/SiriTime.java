package io.github.camelserial.timetable.siri;

import io.github.camelserial.common.api.Internal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An {@code xsd:dateTime}, in whole seconds.
 *
 * @param offset null if it states none
 */
@Internal
public record SiriTime(LocalDateTime local, @Nullable ZoneOffset offset) {

    private static final Pattern TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d)?)(?:[.,]\\d+)?(Z|[+-]\\d\\d(?::?\\d\\d)?)?");

    /** Servers on .NET write the year 1 for a time that they lack, and others 1970. */
    private static final int FIRST_YEAR = 1971;

    /** Null for a text that is no time. */
    static @Nullable SiriTime parse(String text) {
        Matcher time = TIME.matcher(text);
        try {
            if (!time.matches()) {
                return null;
            }
            boolean endOfDay = time.group(2).matches("24:00(:00)?");
            LocalDateTime local = endOfDay
                    ? LocalDate.parse(time.group(1)).plusDays(1).atStartOfDay()
                    : LocalDate.of(number(text, 0, 4), number(text, 5, 7), number(text, 8, 10))
                            .atTime(
                                    number(text, 11, 13),
                                    number(text, 14, 16),
                                    time.end(2) > 16 ? number(text, 17, 19) : 0);
            return local.getYear() < FIRST_YEAR
                    ? null
                    : new SiriTime(local, time.group(3) == null ? null : ZoneOffset.of(time.group(3)));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** Its offset, if that says something of the clocks at the stop. UTC does not. */
    @Nullable
    ZoneOffset localOffset() {
        return ZoneOffset.UTC.equals(offset) ? null : offset;
    }

    /** The time in that zone, in which it also counts if it has no offset. */
    public ZonedDateTime in(ZoneId zone) {
        return offset == null ? local.atZone(zone) : local.atOffset(offset).atZoneSameInstant(zone);
    }

    private static int number(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }
}
