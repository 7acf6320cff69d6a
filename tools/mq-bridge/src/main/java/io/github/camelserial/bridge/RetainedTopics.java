package io.github.camelserial.bridge;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What each retained topic should hold. Only the latest value of a topic is published, and all are again to a broker that
 * may have forgotten them.
 */
final class RetainedTopics {

    private final Map<String, String> values = new HashMap<>();
    private final Set<String> changed = new LinkedHashSet<>();

    synchronized void put(String topic, String json) {
        if (!json.equals(values.put(topic, json))) {
            changed.add(topic);
        }
    }

    /** Leaves a topic, and those below it, to another node. */
    synchronized void forget(String topic) {
        values.keySet().removeIf(known -> known.equals(topic) || known.startsWith(topic + "/"));
        changed.retainAll(values.keySet());
    }

    synchronized void repeatAll() {
        changed.addAll(values.keySet());
    }

    synchronized List<Publication> takeChanged() {
        List<Publication> due = changed.stream()
                .map(topic -> new Publication(topic, Objects.requireNonNull(values.get(topic))))
                .toList();
        changed.clear();
        return due;
    }
}
