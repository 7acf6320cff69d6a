package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.api.Internal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** GTFS's times of day, which count from noon minus twelve hours and may exceed 24:00. */
@Internal
public final class GtfsTime {

    public static final int DAY = 24 * 3600;

    private static final Pattern TIME = Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::([0-5]\\d))?");

    private GtfsTime() {}

    /** The seconds of a text such as {@code 25:30:00}, or null if it is no time. */
    public static @Nullable Integer parse(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return null;
        }
        int seconds = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
        return Integer.parseInt(time.group(1)) * 3600 + Integer.parseInt(time.group(2)) * 60 + seconds;
    }

    /** The epoch second from which that day's times count. It is an hour off midnight when the clocks change. */
    public static long origin(LocalDate day, ZoneId zone) {
        return day.atTime(LocalTime.NOON).atZone(zone).toEpochSecond() - DAY / 2;
    }

    public static LocalDate date(long epochSecond, ZoneId zone) {
        return LocalDate.ofInstant(Instant.ofEpochSecond(epochSecond), zone);
    }
}
