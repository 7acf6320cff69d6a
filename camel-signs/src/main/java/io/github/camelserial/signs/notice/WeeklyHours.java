package io.github.camelserial.signs.notice;

import io.github.camelserial.common.message.Names;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When in the week a notice shows. Hours that pass midnight belong to the day on which they begin: {@code fri} and
 * {@code 22:00-02:00} is the night from Friday to Saturday.
 */
record WeeklyHours(Set<DayOfWeek> days, List<Span> spans) {

    private static final Pattern SPAN = Pattern.compile("(\\d{1,2})[:.]([0-5]\\d)\\s*[-–]\\s*(\\d{1,2})[:.]([0-5]\\d)");
    private static final int DAY = 24 * 60;

    /** In minutes from the start of its day. */
    record Span(int start, int end) {}

    static WeeklyHours parse(@Nullable String days, @Nullable String hours) {
        Set<DayOfWeek> chosen = EnumSet.noneOf(DayOfWeek.class);
        for (String part : (days == null ? "mon-sun" : days).strip().split("\\s*,\\s*", -1)) {
            String[] ends = part.split("\\s*[-–]\\s*", 2);
            DayOfWeek day = day(ends[0]);
            chosen.add(day);
            for (DayOfWeek last = day(ends[ends.length - 1]); day != last; chosen.add(day)) {
                day = day.plus(1);
            }
        }
        return new WeeklyHours(
                chosen,
                Stream.of((hours == null ? "00:00-24:00" : hours).split(",", -1))
                        .map(WeeklyHours::span)
                        .toList());
    }

    /** The end of the hours that the moment lies in; empty if it lies in none. */
    Optional<Instant> end(Instant moment, ZoneId zone) {
        LocalDate today = LocalDate.ofInstant(moment, zone);
        return Stream.of(today.minusDays(1), today)
                .filter(day -> days.contains(day.getDayOfWeek()))
                .flatMap(day -> spans.stream()
                        .filter(span -> !moment.isBefore(at(day, span.start, zone)))
                        .map(span -> at(day, span.end, zone)))
                .filter(moment::isBefore)
                .max(Comparator.naturalOrder());
    }

    /** A time that the clocks skip counts as the moment at which they do, and one that they repeat as its first. */
    private static Instant at(LocalDate day, int minutes, ZoneId zone) {
        LocalDateTime local = day.atStartOfDay().plusMinutes(minutes);
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        return change != null && change.isGap()
                ? change.getInstant()
                : local.atZone(zone).toInstant();
    }

    private static DayOfWeek day(String text) {
        return Stream.of(DayOfWeek.values())
                .filter(day -> text.length() >= 2 && day.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "days must be such as mon-fri or sat,sun, but has " + Names.quote(text)));
    }

    private static Span span(String text) {
        Matcher span = SPAN.matcher(text.strip());
        int start = span.matches() ? Integer.parseInt(span.group(1)) * 60 + Integer.parseInt(span.group(2)) : DAY;
        int end = start >= DAY ? 0 : Integer.parseInt(span.group(3)) * 60 + Integer.parseInt(span.group(4));
        if (start >= DAY || end > DAY || start == end) {
            throw new IllegalArgumentException(
                    "hours must be such as 06:00-09:00 or 22:00-02:00, but has " + Names.quote(text));
        }
        return new Span(start, end < start ? end + DAY : end);
    }
}
