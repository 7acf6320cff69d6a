package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.timetable.model.Labels;
import io.github.camelserial.timetable.model.Translated;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The names and headsigns of {@code translations.txt}, in the languages that are asked for. */
final class Translations {

    private static final String FILE = "translations.txt";
    private static final Set<String> FIELDS = Set.of(
            "stop_name", "platform_code", "route_short_name", "route_long_name", "trip_headsign", "stop_headsign");

    private final IdIndex<String> texts = new IdIndex<>();

    Translations(Set<String> languages, String feedLanguage, Tables tables) {
        if (languages.isEmpty()) {
            return;
        }
        Set<String> missing = new TreeSet<>(languages);
        missing.removeIf(language -> Translated.sameLanguage(language, feedLanguage));
        tables.readIfPresent(FILE, List.of("translation"), row -> {
            String stated = Labels.firstGiven(row.get("language"), row.get("lang"));
            for (String language : languages) {
                if (Translated.sameLanguage(language, stated)) {
                    missing.remove(language);
                    add(language, language.equalsIgnoreCase(stated), row);
                }
            }
        });
        missing.forEach(language ->
                tables.warn(FILE, "has nothing in " + Names.quote(language) + "; the timetable's own names show"));
    }

    /** A translation of the row wins over one of the value, as GTFS says. */
    String translate(Text text, String language) {
        if (language.isEmpty() || text.value().isEmpty()) {
            return text.value();
        }
        return Stream.of(
                        key(language, text.field(), "#" + text.record()),
                        key(language, text.field(), "=" + text.value()),
                        key(language, "", "=" + text.value()))
                .map(texts::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(text.value());
    }

    /** The older form of the file has {@code trans_id}, a value to be translated wherever it stands. */
    private void add(String language, boolean exact, Row row) {
        String field = row.get("field_name");
        String record = row.get("record_id");
        String text = row.label("translation");
        if (text.isEmpty() || !(field.isEmpty() || FIELDS.contains(field))) {
            return;
        }
        String key = key(
                language,
                field,
                record.isEmpty()
                        ? "=" + Labels.firstGiven(row.label("field_value"), row.label("trans_id"))
                        : "#" + record + (field.equals("stop_headsign") ? "/" + row.hint("record_sub_id") : ""));
        if (exact || texts.get(key) == null) {
            texts.put(key, text);
        }
    }

    private static String key(String language, String field, String subject) {
        return language + " " + field + subject;
    }
}
