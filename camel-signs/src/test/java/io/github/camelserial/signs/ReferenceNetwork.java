package io.github.camelserial.signs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What the manual says that each sign shows, written without any class of the product. Times are whole hours from a
 * Monday's midnight in UTC, so that a notice's days and hours can be listed outright.
 */
final class ReferenceNetwork {
    private static final Map<String, String> DEPARTURES =
            Map.of("b", "7 Süd 08:10", "c", "9 Nord 09:00", "", "", "Nowhere", "No information");
    private static final Map<String, String> LINES = Map.of("b", "7", "c", "9");

    /** By address. */
    final Map<Integer, Row> rows = new TreeMap<>();

    /** By id, the latest last. */
    final Map<String, Posted> notices = new LinkedHashMap<>();

    int hour;

    record Row(String tag, String stop) {}

    /** It shows in those hours. */
    record Posted(String to, List<String> texts, int layer, Set<Integer> hours, int until) {}

    void post(String id, Posted notice) {
        withdraw(id);
        notices.put(id, notice);
    }

    /** Any change also drops the notices that are over, so that a clock which is set back does not bring them back. */
    void withdraw(String id) {
        notices.remove(id);
        notices.values().removeIf(notice -> notice.until <= hour);
    }

    boolean has(String id) {
        return notices.containsKey(id) && notices.get(id).until > hour;
    }

    boolean eachGroupSelectsASign(String to) {
        return Stream.of(to.split(","))
                .allMatch(group -> rows.keySet().stream().anyMatch(address -> selects(group, address)));
    }

    /** The pages that the sign turns through. */
    List<String> pages(int address) {
        for (int layer = 9; layer > 0 && rows.containsKey(address); layer--) {
            List<String> texts = new ArrayList<>();
            for (Posted notice : notices.values()) {
                if (notice.layer == layer && notice.hours.contains(hour) && selects(notice.to, address)) {
                    texts.addAll(notice.texts);
                }
            }
            if (!texts.isEmpty()) {
                return texts;
            }
        }
        return List.of(rows.containsKey(address) ? DEPARTURES.get(rows.get(address).stop) : "");
    }

    private boolean selects(String to, int address) {
        Row row = rows.get(address);
        List<String> names =
                List.of("all", "s" + address, "tag:" + row.tag, "stop:" + row.stop, "line:" + LINES.get(row.stop));
        return Stream.of(to.split(",")).anyMatch(group -> names.containsAll(List.of(group.split(" "))));
    }
}
