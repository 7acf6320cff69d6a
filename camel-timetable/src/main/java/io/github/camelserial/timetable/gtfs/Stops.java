package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.timetable.model.Labels;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds stops in {@code stops.txt}, which is read again rather than kept: a country's has half a million rows. */
final class Stops {
    /** Stops of one name within this distance are the sides of a street or the bays of a station. */
    private static final int SAME_PLACE_METRES = 1000;

    private final Tables tables;

    Stops(Tables tables) {
        this.tables = tables;
    }

    /** The place that each id or name stands for, and the error for each that stands for none. */
    record Found(Map<String, Place> places, Map<String, StopException> mistakes) {}

    /** An id wins over a name, and a station brings its platforms. */
    Found find(Collection<String> wanted, ZoneId feedZone) {
        Set<String> keys = wanted.stream().map(Labels::key).collect(Collectors.toSet());
        List<StopRow> candidates = select(row -> keys.contains(Labels.key(row.get("stop_id")))
                || keys.contains(Labels.key(row.get("parent_station")))
                || keys.contains(Labels.key(row.label("stop_name"))));
        Set<String> ids = candidates.stream()
                .flatMap(stop -> Stream.of(stop.id(), stop.station()))
                .collect(Collectors.toSet());
        List<StopRow> relatives =
                select(row -> ids.contains(row.get("parent_station")) || ids.contains(row.get("stop_id")));
        Found found = new Found(new HashMap<>(), new HashMap<>());
        Map<String, List<StopRow>> byKey = group(
                candidates,
                stop -> Stream.of(stop.id(), stop.parent(), stop.name()).map(Labels::key));
        Map<String, List<StopRow>> byRelation = group(relatives, stop -> Stream.of(stop.id(), stop.parent()));
        for (String text : wanted) {
            try {
                List<StopRow> named = match(text, byKey.getOrDefault(Labels.key(text), List.of()));
                List<StopRow> related = named.stream()
                        .flatMap(stop -> Stream.of(stop.id(), stop.station()))
                        .flatMap(id -> byRelation.getOrDefault(id, List.of()).stream())
                        .distinct()
                        .toList();
                found.places().put(text, place(text, named, related, feedZone));
            } catch (StopException e) {
                found.mistakes().put(text, e);
            }
        }
        return found;
    }

    private static Map<String, List<StopRow>> group(List<StopRow> rows, Function<StopRow, Stream<String>> keys) {
        Map<String, List<StopRow>> groups = new HashMap<>();
        rows.forEach(row -> keys.apply(row)
                .distinct()
                .forEach(key ->
                        groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(row)));
        return groups;
    }

    private static Place place(String wanted, List<StopRow> named, List<StopRow> relatives, ZoneId feedZone) {
        Set<String> parents = named.stream().map(StopRow::id).collect(Collectors.toSet());
        List<StopRow> rows = new ArrayList<>(named);
        relatives.stream().filter(child -> parents.contains(child.parent())).forEach(rows::add);
        StopRow main =
                rows.stream().filter(row -> row.parent().isEmpty()).findFirst().orElse(rows.get(0));
        // A platform has its station's zone, whatever it says itself.
        ZoneId zone = relatives.stream()
                .filter(row -> row.id().equals(main.parent()))
                .findFirst()
                .flatMap(StopRow::zone)
                .or(main::zone)
                .orElse(feedZone);
        Set<String> stations = rows.stream().map(StopRow::station).collect(Collectors.toSet());
        return new Place(
                main.name(),
                rows.stream().map(StopRow::stop).collect(Collectors.toMap(Stop::id, stop -> stop, (a, b) -> b)),
                stations.stream()
                        .filter(station -> parents.contains(station) || station.equals(wanted.strip()))
                        .collect(Collectors.toSet()),
                relatives.stream()
                        .filter(row -> stations.contains(row.station()))
                        .map(StopRow::id)
                        .collect(Collectors.toSet()),
                zone);
    }

    /** Keeps the stops whose ids pass the test, and their {@code codes} if those are needed. */
    StopIndex index(Predicate<String> needed, boolean codes) {
        StopIndex index = new StopIndex();
        read(row -> {
            String id = row.get("stop_id");
            if (needed.test(id)) {
                index.add(new Stop(id, row.label("stop_name"), row.get("parent_station"), row.label("platform_code")));
                if (codes && !row.get("stop_code").isEmpty()) {
                    index.addCode(row.get("stop_code"), id);
                }
            }
        });
        return index;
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
                .filter(stop -> Labels.key(stop.name()).equals(Labels.key(text)))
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
}
