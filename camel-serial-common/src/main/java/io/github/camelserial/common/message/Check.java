package io.github.camelserial.common.message;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks of values that users supply. Each failure is an {@link IllegalArgumentException} that names the value. */
public final class Check {
    private Check() {}

    /** Returns the value if it lies from {@code min} to {@code max}, both included. */
    public static int range(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " must be " + min + " to " + max + ", but is " + value);
        }
        return value;
    }

    /** Like {@link #range}, for an option that need not be stated. */
    public static void optional(String name, @Nullable Integer value, int min, int max) {
        if (value != null) {
            range(name, value, min, max);
        }
    }

    /** Like {@link #time}, for an option that need not be stated. */
    public static void optionalTime(String name, @Nullable Duration time) {
        if (time != null) {
            time(name, time);
        }
    }

    /** Returns the value if it fits one unsigned byte. */
    public static int u8(String name, int value) {
        return range(name, value, 0, 0xFF);
    }

    /** Returns the value if it fits two unsigned bytes. */
    public static int u16(String name, int value) {
        return range(name, value, 0, 0xFFFF);
    }

    /** Returns an unmodifiable copy if the list has from {@code min} to {@code max} entries. */
    public static <T> List<T> size(String name, List<T> list, int min, int max) {
        if (list.size() < min || list.size() > max) {
            String allowed = min == max ? String.valueOf(min) : min + " to " + max;
            throw new IllegalArgumentException(name + " must have " + allowed + " entries, but has " + list.size());
        }
        return List.copyOf(list);
    }

    /** Returns the time if it is neither negative nor longer than a year. */
    public static Duration time(String name, Duration time) {
        if (time.isNegative() || time.compareTo(Duration.ofDays(366)) > 0) {
            throw new IllegalArgumentException(name + " must be from 0 to a year, but is " + time);
        }
        return time;
    }

    /** Returns the time if a clock that keeps two digits of the year can hold it. */
    public static LocalDateTime twoDigitYear(String name, LocalDateTime time) {
        range("the year of " + name, time.getYear(), 2000, 2099);
        return time;
    }
}
