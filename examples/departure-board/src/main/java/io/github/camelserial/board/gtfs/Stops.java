package io.github.camelserial.board.gtfs;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds stops in {@code stops.txt}, which is read again rather than kept: a country's has half a million rows. */
final class Stops {
    /** Stops of one name within this distance are the sides of a street or the bays of a station. */
    private static final int SAME_PLACE_METRES = 1000;

    private final Tables tables;

    Stops(Tables tables) {
        this.tables = tables;
    }

    /** The stop that each id or name stands for. An id wins over a name, and a station brings its platforms. */
    Map<String, Stop> find(Collection<String> wanted, ZoneId feedZone) {
        Set<String> keys = wanted.stream().map(Stops::key).collect(Collectors.toSet());
        List<StopRow> candidates = select(row -> keys.contains(key(row.get("stop_id")))
                || keys.contains(key(row.get("parent_station")))
                || keys.contains(key(row.label("stop_name"))));
        Set<String> ids = candidates.stream().map(StopRow::id).collect(Collectors.toSet());
        List<StopRow> children = select(row -> ids.contains(row.get("parent_station")));

        Map<String, Stop> stops = new LinkedHashMap<>();
        for (String text : wanted) {
            List<StopRow> rows = new ArrayList<>(match(text, candidates));
            Set<String> parents = rows.stream().map(StopRow::id).collect(Collectors.toSet());
            children.stream().filter(child -> parents.contains(child.parent())).forEach(rows::add);
            Map<String, String> platforms = new HashMap<>();
            rows.forEach(row -> platforms.put(row.id(), row.platform()));
            StopRow main = rows.stream()
                    .filter(row -> row.parent().isEmpty())
                    .findFirst()
                    .orElse(rows.get(0));
            stops.put(text, new Stop(main.name(), platforms, main.zone().orElse(feedZone)));
        }
        return stops;
    }

    /** The name of each of the stops. */
    Map<String, String> names(Set<String> ids) {
        Map<String, String> names = new HashMap<>();
        select(row -> ids.contains(row.get("stop_id"))).forEach(stop -> names.put(stop.id(), stop.name()));
        return names;
    }

    private List<StopRow> match(String wanted, List<StopRow> candidates) {
        String text = Texts.clean(wanted).strip();
        if (text.isEmpty()) {
            throw new StopException(wanted, "the stop's id or name is empty");
        }
        List<StopRow> byId = candidates.stream()
                .filter(stop -> stop.id().equals(text) || stop.parent().equals(text))
                .toList();
        if (!byId.isEmpty()) {
            return byId;
        }
        List<StopRow> byName = candidates.stream()
                .filter(stop -> key(stop.name()).equals(key(text)))
                .toList();
        if (byName.isEmpty()) {
            NearestStops nearest = new NearestStops(text);
            read(nearest::consider);
            throw new StopException(wanted, "unknown stop " + Names.quote(text) + "; " + nearest.describe());
        }
        if (byName.stream().anyMatch(stop -> isElsewhere(stop, byName.get(0)))) {
            throw new StopException(
                    wanted,
                    "several places are called " + Names.quote(text) + "; give an id: "
                            + byName.stream()
                                    .map(StopRow::station)
                                    .distinct()
                                    .limit(20)
                                    .collect(Collectors.joining(", ")));
        }
        return byName;
    }

    private static boolean isElsewhere(StopRow stop, StopRow other) {
        return !stop.station().equals(other.station()) && stop.metresTo(other) > SAME_PLACE_METRES;
    }

    private List<StopRow> select(Predicate<Row> condition) {
        List<StopRow> stops = new ArrayList<>();
        read(row -> {
            if (condition.test(row)) {
                stops.add(StopRow.of(row));
            }
        });
        return stops;
    }

    private void read(Consumer<Row> action) {
        tables.read("stops.txt", List.of("stop_id", "stop_name"), action);
    }

    private static String key(String text) {
        return Texts.clean(text).strip().toLowerCase(Locale.ROOT);
    }
}
