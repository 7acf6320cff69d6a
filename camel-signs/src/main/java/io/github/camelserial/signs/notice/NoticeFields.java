package io.github.camelserial.signs.notice;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.endpoint.UriOptions;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.common.text.Typed;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a notice from its fields, as JSON, a Map, options or headers give them. */
@Internal
public final class NoticeFields {

    public static final List<String> NAMES =
            List.of("id", "to", "text", "layer", "area", "from", "until", "validFor", "days", "hours", "zone");

    private static final int LAST_YEAR = 9999;
    private static final long EARLIEST_MILLIS = 100_000_000_000L;

    private NoticeFields() {}

    /** {@code zone} is asked for only if a field needs it. {@code validFor} counts from {@code from}, or else from {@code now}. */
    public static Notice read(Map<String, ?> fields, Instant now, Supplier<ZoneId> networkZone) {
        Supplier<ZoneId> zone =
                fields.get("zone") == null ? networkZone : () -> zone(String.valueOf(fields.get("zone")));
        String to = to(fields);
        Instant from = instant("from", fields.get("from"), zone);
        Instant until = instant("until", fields.get("until"), zone);
        Object validFor = fields.get("validFor");
        if (validFor != null) {
            Duration life = Check.time(
                    "validFor",
                    validFor instanceof Duration time ? time : UriOptions.time("validFor", Typed.plain(validFor)));
            if (life.toSeconds() < 1) {
                throw new IllegalArgumentException("validFor is " + life.toMillis() + " ms; give it a unit, as in 30m");
            }
            Instant end = Objects.requireNonNullElse(from, now).plus(life);
            until = until != null && until.isBefore(end) ? until : end;
        }
        String days = joined(fields.get("days"));
        String hours = joined(fields.get("hours"));
        return new Notice(
                id(fields),
                to,
                texts(fields.get("text")),
                Optional.ofNullable(fields.get("layer"))
                        .map(layer -> Typed.whole("layer", layer))
                        .orElse(Notice.USUAL_LAYER),
                Optional.ofNullable(fields.get("area"))
                        .map(area -> area instanceof Notice.Area known
                                ? known
                                : Names.parse("area", Notice.Area.class, area.toString()))
                        .orElse(Notice.Area.PAGE),
                from,
                until,
                days,
                hours,
                days == null && hours == null ? null : zone.get());
    }

    /** The fields of a notice that has come as JSON under that id, such as from a URL or a topic. They can only post it. */
    public static Map<String, Object> posted(String id, String json) {
        if (json.isBlank() || !(Json.parse(json) instanceof Map<?, ?> stated)) {
            throw new IllegalArgumentException(
                    "a notice is a JSON object, such as {\"to\":\"all\",\"text\":\"Lift closed\"}");
        }
        Map<String, Object> fields = new HashMap<>();
        stated.forEach((name, value) -> {
            if (!NAMES.contains(String.valueOf(name))) {
                throw Names.unknown("field", String.valueOf(name), NAMES);
            }
            fields.put(String.valueOf(name), value);
        });
        if (String.valueOf(fields.get("validFor")).matches("[\\d.]+")) {
            throw new IllegalArgumentException("validFor is a bare number; give it a unit, as in 30m");
        }
        fields.put("id", id);
        fields.put("text", texts(fields.get("text")));
        return fields;
    }

    /** Without an id, a notice goes by the signs that it is for, so that each message of a route replaces the last. */
    public static String id(Map<String, ?> fields) {
        Object id = fields.get("id");
        int layer = fields.get("layer") == null ? Notice.USUAL_LAYER : Typed.whole("layer", fields.get("layer"));
        return Texts.oneLine(Texts.clean(
                id != null ? id.toString() : to(fields) + (layer == Notice.USUAL_LAYER ? "" : "@" + layer)));
    }

    /** An instant, milliseconds since 1970, or a time such as {@code 2030-01-31T12:00}, with or without an offset. */
    public static @Nullable Instant instant(String name, @Nullable Object value, Supplier<ZoneId> zone) {
        if (value == null || value instanceof Instant) {
            return (Instant) value;
        } else if (value instanceof Date date) {
            return date.toInstant();
        }
        String text = value.toString()
                .strip()
                .replaceFirst("^(\\d{4}-\\d\\d-\\d\\d) ", "$1T")
                .replaceFirst("(:\\d\\d(\\.\\d+)?) (\\d\\d:\\d\\d)$", "$1+$3");
        try {
            Instant instant = text.matches("\\d{12,14}") && Long.parseLong(text) >= EARLIEST_MILLIS
                    ? Instant.ofEpochMilli(Long.parseLong(text))
                    : parsed(text, zone);
            Check.range("the year of " + name, instant.atZone(ZoneOffset.UTC).getYear(), 1970, LAST_YEAR);
            return instant;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    name + " must be a time such as 2030-01-31T12:00 or 2030-01-31T12:00+01:00, but is "
                            + Names.quote(value),
                    e);
        }
    }

    private static Instant parsed(String text, Supplier<ZoneId> zone) {
        TemporalAccessor time =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(text, ZonedDateTime::from, LocalDateTime::from);
        return time instanceof LocalDateTime local ? local.atZone(zone.get()).toInstant() : Instant.from(time);
    }

    private static String to(Map<String, ?> fields) {
        String to = joined(fields.get("to"));
        if (to == null) {
            throw new IllegalArgumentException(
                    "to is missing: name the signs, such as all, mill-1, tag:north or line:S1");
        }
        return to;
    }

    private static List<String> texts(@Nullable Object value) {
        List<?> all =
                value instanceof Collection<?> several ? new ArrayList<>(several) : Collections.singletonList(value);
        if (value == null || !all.stream().allMatch(text -> text instanceof CharSequence || text instanceof Number)) {
            throw new IllegalArgumentException("text must be a text, or a list of texts that show in turn");
        }
        return all.stream().map(String::valueOf).toList();
    }

    private static @Nullable String joined(@Nullable Object value) {
        String text = value instanceof Collection<?> several
                ? several.stream().map(String::valueOf).collect(Collectors.joining(","))
                : Objects.toString(value, "");
        return text.isBlank() ? null : text.strip();
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("zone must be such as Europe/Berlin, but is " + Names.quote(text), e);
        }
    }
}
