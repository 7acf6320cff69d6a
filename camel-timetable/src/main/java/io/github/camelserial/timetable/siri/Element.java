package io.github.camelserial.timetable.siri;

import io.github.camelserial.timetable.model.Translated;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The texts below one element, each under its path, such as {@code MonitoredCall/AimedDepartureTime}. */
final class Element {

    private static final int MOST_PATHS = 500;
    private static final int MOST_REPEATS = 16;

    private final Map<String, List<Translated.Version>> texts = new LinkedHashMap<>();

    void add(String path, String language, String text) {
        if (!text.isEmpty() && (texts.size() < MOST_PATHS || texts.containsKey(path))) {
            List<Translated.Version> all = texts.computeIfAbsent(path, key -> new ArrayList<>(1));
            if (all.size() < MOST_REPEATS) {
                all.add(new Translated.Version(language, text));
            }
        }
    }

    /** The texts at the first of the paths that has any. */
    Translated translated(String... paths) {
        return new Translated(Stream.of(paths)
                .map(texts::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(List.of()));
    }

    /** The first text at the first of the paths that has any, or empty. */
    String text(String... paths) {
        return translated(paths).versions().stream()
                .map(Translated.Version::text)
                .findFirst()
                .orElse("");
    }

    boolean says(String path, String... values) {
        return Stream.of(values).anyMatch(text(path)::equalsIgnoreCase);
    }

    /** Its texts as one, for an error. */
    String summary() {
        return texts.values().stream()
                .flatMap(List::stream)
                .map(Translated.Version::text)
                .distinct()
                .collect(Collectors.joining(": "));
    }

    /** About the memory that its texts take. */
    int size() {
        return texts.values().stream()
                .flatMap(List::stream)
                .mapToInt(version -> 80 + version.text().length())
                .sum();
    }
}
