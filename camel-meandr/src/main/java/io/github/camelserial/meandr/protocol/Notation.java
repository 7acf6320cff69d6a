package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.message.Names;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites numbers and units, as people and programs write them, in the forms that seven segments have. */
final class Notation {
    /** A run of digits with separators of any kind between them. */
    private static final Pattern NUMBER = Pattern.compile("\\d++(?:[.,'’\u00a0\u202f\u2009]\\d++)++");

    /** Groups of three, or of two and then three as in India, and perhaps a fraction behind another separator. */
    private static final Pattern GROUPED =
            Pattern.compile("(\\d{1,3}(\\D)(?:(?:\\d{3}\\2)*|(?:\\d{2}\\2)*)\\d{3})((?!\\2)[.,]\\d++)?");

    /** One point or comma is the decimal one, and points alone are a date or an address. */
    private static final Pattern PLAIN = Pattern.compile("\\d++(?:,\\d++|(?:\\.\\d++)++)");

    private static final Pattern DEGREES = Pattern.compile("[°º˚]( ?)[Сс]");

    private Notation() {}

    /** The display has one kind of point and no plus, so a number loses its grouping and that sign. */
    static String simplify(String text) {
        String units = DEGREES.matcher(text)
                .replaceAll("°$1C")
                .replace('º', '°')
                .replace('˚', '°')
                .replace("℃", "°C")
                .replace("℉", "°F");
        return NUMBER.matcher(units.replaceFirst("^( *+)\\+(?=\\d)", "$1"))
                .replaceAll(number -> ungrouped(number.group()));
    }

    private static String ungrouped(String number) {
        Matcher grouped = GROUPED.matcher(number);
        if (PLAIN.matcher(number).matches()) {
            return number;
        } else if (grouped.matches()) {
            return grouped.group(1).replace(grouped.group(2), "") + Objects.requireNonNullElse(grouped.group(3), "");
        } else if (number.chars().filter(c -> c == '.' || c == ',').count() > 1) {
            throw new IllegalArgumentException(Names.quote(number)
                    + " would show with several points, and its digits are not grouped in threes; write it with one");
        }
        return number;
    }
}
