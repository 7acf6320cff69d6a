package io.github.camelserial.server.bridge;

import io.github.camelserial.common.json.Json;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What each retained topic should hold. Only the latest value of a topic is published, and all are again to a broker that
 * may have forgotten them.
 */
final class RetainedTopics {

    /** A sign mostly confirms its text within this time, which saves publishing it as unconfirmed first. */
    private static final Duration SETTLING = Duration.ofMillis(100);

    private final Map<String, Object> values = new HashMap<>();

    /** With the time at which each is due, in that order. */
    private final Map<String, Long> changed = new LinkedHashMap<>();

    /** The value is published as JSON. */
    synchronized void put(String topic, Object value) {
        if (!value.equals(values.put(topic, value))) {
            changed.putIfAbsent(topic, System.nanoTime() + SETTLING.toNanos());
        }
    }

    /** Leaves a topic, and those below it, to another node. */
    synchronized void forget(String topic) {
        values.keySet().removeIf(known -> known.equals(topic) || known.startsWith(topic + "/"));
        changed.keySet().retainAll(values.keySet());
    }

    synchronized void repeatAll() {
        values.keySet().forEach(topic -> changed.putIfAbsent(topic, System.nanoTime()));
    }

    /** The first that is due, or null. */
    synchronized @Nullable Publication takeDue() {
        Map.Entry<String, Long> first =
                changed.isEmpty() ? null : changed.entrySet().iterator().next();
        if (first == null || System.nanoTime() - first.getValue() < 0) {
            return null;
        }
        String topic = first.getKey();
        changed.remove(topic);
        return Publication.json(Publication.Kind.RETAINED, topic, Json.write(values.get(topic)), null);
    }
}
