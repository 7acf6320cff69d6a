package io.github.camelserial.gcu.sim;

import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.ConfigureClock;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Span;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The sign's software clock and its place on the pages. */
final class SignClock {
    private static final int LAST_PAGE = 4;

    private Duration offset = Duration.ZERO;
    private boolean set;
    private ConfigureClock output = new ConfigureClock(null, null);

    void set(LocalDateTime time, Instant now) {
        offset = Duration.between(now, time.toInstant(ZoneOffset.UTC));
        set = true;
    }

    void configure(ConfigureClock stated) {
        output = stated;
    }

    Optional<LocalDateTime> time(Instant now) {
        return set ? Optional.of(LocalDateTime.ofInstant(now.plus(offset), ZoneOffset.UTC)) : Optional.empty();
    }

    /** The date and time on that page. A clock that nobody has set stands at the start of its century. */
    List<Field> fields(int page, Instant now) {
        LocalDateTime time = time(now).orElse(LocalDateTime.of(2000, 1, 1, 0, 0));
        List<Field> fields = new ArrayList<>();
        ConfigureClock.DateArea date = output.date();
        if (date != null && page <= LAST_PAGE) {
            String pattern = switch (date.format()) {
                case DMY -> "dd.MM.yy";
                case MDY -> "MM.dd.yy";
                case YMD -> "yy.MM.dd";
            };
            fields.add(new Field(
                    page, date.line(), date.from(), date.to(), Align.LEFT, RichText.of(format(time, pattern))));
        }
        ConfigureClock.TimeArea hour = output.time();
        if (hour != null && page <= LAST_PAGE) {
            RichText text = RichText.of(
                    Span.plain(format(time, hour.format() == ConfigureClock.TimeFormat.H24 ? "HH" : "hh")),
                    Span.blinking(":"),
                    Span.plain(format(time, hour.format() == ConfigureClock.TimeFormat.H12_AM_PM ? "mm a" : "mm")));
            fields.add(new Field(page, hour.line(), hour.from(), hour.to(), Align.LEFT, text));
        }
        return fields;
    }

    private static String format(LocalDateTime time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
    }
}
