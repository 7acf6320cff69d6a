package io.github.camelserial.common.json;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times as people write them: {@code 500ms}, {@code 2.5s}, {@code 10m}, {@code 1h}, or ISO 8601. */
@Internal
public final class Durations {
    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|m|min|h)");

    private Durations() {}

    /** Reads a time. A bare number other than 0 is refused, since its unit would be a guess. */
    public static Duration parse(String name, String text) {
        Matcher amount = AMOUNT.matcher(text.strip());
        if (amount.matches()) {
            long unit = switch (amount.group(2)) {
                case "ms" -> 1;
                case "s" -> 1000;
                case "h" -> 3_600_000;
                default -> 60_000;
            };
            return Duration.ofMillis(Math.round(Double.parseDouble(amount.group(1)) * unit));
        }
        try {
            return Check.time(name, text.strip().equals("0") ? Duration.ZERO : Duration.parse(text.strip()));
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    name + " must be a time with its unit, such as 60s or 500ms, but is " + Names.quote(text), e);
        }
    }

    /** The time in whole seconds where that is exact, else in milliseconds. */
    public static String format(Duration time) {
        return time.toMillisPart() == 0 ? time.toSeconds() + "s" : time.toMillis() + "ms";
    }
}
