package io.github.camelserial.common.json;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Typed;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times as people write them: {@code 500ms}, {@code 2.5s}, {@code 10m}, {@code 1h}, or ISO 8601. */
@Internal
public final class Durations {
    private static final Pattern AMOUNT = Pattern.compile("(?i)([\\d.,]{1,19}) ?([uµμ]s|ms|s|sec|m|min|h)");

    private Durations() {}

    /** Reads a time. A bare number other than 0 is refused, since its unit would be a guess. */
    public static Duration parse(String name, String text) {
        Matcher amount = AMOUNT.matcher(Typed.plain(text));
        if (amount.matches()) {
            double number = Typed.number(name, amount.group(1)).doubleValue();
            return switch (amount.group(2).toLowerCase(Locale.ROOT)) {
                case "us", "µs", "μs" -> Duration.of(Math.round(number), ChronoUnit.MICROS);
                case "ms" -> Duration.of(Math.round(number * 1000), ChronoUnit.MICROS);
                case "s", "sec" -> Duration.ofMillis(Math.round(number * 1000));
                case "h" -> Duration.ofMillis(Math.round(number * 3_600_000));
                default -> Duration.ofMillis(Math.round(number * 60_000));
            };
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
        BigDecimal millis =
                BigDecimal.valueOf(time.toMillis()).add(BigDecimal.valueOf(time.toNanosPart() / 1000 % 1000, 3));
        return time.toNanosPart() == 0
                ? time.toSeconds() + "s"
                : millis.stripTrailingZeros().toPlainString() + "ms";
    }
}
