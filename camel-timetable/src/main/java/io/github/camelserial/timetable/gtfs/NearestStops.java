package io.github.camelserial.timetable.gtfs;

import com.anyascii.AnyAscii;
import io.github.camelserial.common.message.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps, of all the stops that stream past, the few that someone who named an unknown one may have meant. */
final class NearestStops {
    private static final int OFFERED = 5;
    private static final int BATCH = 1000;

    private final String typed;
    private final String folded;
    private final Map<String, String> idsByName = new LinkedHashMap<>();

    NearestStops(String typed) {
        this.typed = typed;
        this.folded = fold(typed);
    }

    void consider(Row row) {
        String parent = row.get("parent_station");
        if (!row.label("stop_name").isEmpty()) {
            idsByName.putIfAbsent(row.label("stop_name"), parent.isEmpty() ? row.get("stop_id") : parent);
        }
        if (idsByName.size() >= BATCH) {
            idsByName.keySet().retainAll(nearest());
        }
    }

    String describe() {
        return idsByName.isEmpty()
                ? "the feed names no stops"
                : nearest().stream()
                        .map(name -> Names.quote(name) + " (" + idsByName.get(name) + ")")
                        .collect(Collectors.joining(", ", "the nearest are ", ""));
    }

    /** Names that contain the text come first: people leave out the town, which counts as many edits. */
    private List<String> nearest() {
        List<String> containing = idsByName.keySet().stream()
                .filter(name -> fold(name).contains(folded))
                .toList();
        return Stream.of(containing, idsByName.keySet())
                .flatMap(names -> Names.nearest(typed, names, OFFERED).stream())
                .distinct()
                .limit(OFFERED)
                .toList();
    }

    private static String fold(String text) {
        return AnyAscii.transliterate(text).toLowerCase(Locale.ROOT);
    }
}
