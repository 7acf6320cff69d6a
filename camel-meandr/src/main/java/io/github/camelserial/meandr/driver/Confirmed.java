package io.github.camelserial.meandr.driver;

import io.github.camelserial.meandr.protocol.Brightness;
import io.github.camelserial.meandr.protocol.Change;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What a display has been sent. What is absent is not known.
 *
 * @param changes the last value and the last brightness of each cell
 */
record Confirmed(Map<Key, Sent> changes) {
    static final Confirmed UNKNOWN = new Confirmed(Map.of());

    /** A cell's value, or its brightness. */
    record Key(int line, int column, boolean brightness) {
        static Key of(Change change) {
            return new Key(change.line(), change.column(), change instanceof Brightness);
        }
    }

    /** A change that has gone out. One that was not acknowledged counts as done, but a statement does not rely on it. */
    record Sent(Change change, boolean acknowledged) {}

    boolean has(Change change) {
        Sent sent = changes.get(Key.of(change));
        return sent != null && change.looksLike(sent.change);
    }

    boolean hasAcknowledged(Key key) {
        Sent sent = changes.get(key);
        return sent != null && sent.acknowledged;
    }

    Confirmed with(Change change, boolean acknowledged) {
        Map<Key, Sent> changed = new HashMap<>(changes);
        changed.put(Key.of(change), new Sent(change, acknowledged));
        return new Confirmed(Map.copyOf(changed));
    }

    Confirmed without(Predicate<Key> doubtful) {
        Map<Key, Sent> changed = new HashMap<>(changes);
        changed.keySet().removeIf(doubtful);
        return new Confirmed(Map.copyOf(changed));
    }
}
