package io.github.camelserial.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The newest text for each device and layer of a bus. On Artemis a bus has two sources, its queue and its subscription,
 * and either may be ahead; the broker's numbers tell which text was first.
 */
final class LatestTexts {

    private final DeviceDirectory directory;
    private final Map<Key, Request> latest = new ConcurrentHashMap<>();

    private record Key(Target target, int layer) {}

    LatestTexts(DeviceDirectory directory) {
        this.directory = directory;
    }

    /** Notes a text that is not {@link #isReplaced replaced}. */
    void add(Request text) {
        latest.put(new Key(text.target(), text.layer()), text);
    }

    /** The text was given up. */
    void remove(Request text) {
        latest.remove(new Key(text.target(), text.layer()), text);
    }

    /** Whether a newer text has taken this one's place, on the device that it went to. */
    boolean isReplaced(Request text) {
        Request newest = newestFor(text.target(), text.layer());
        return newest != null && newest.number() > text.number() && directory.samePlace(newest, text);
    }

    /** The texts that came earlier although they are newer, and have to be stated again behind this one. */
    List<Request> overtakers(Request text) {
        Stream<Target> devices = text.target().isBroadcast()
                ? latest.keySet().stream()
                        .map(Key::target)
                        .filter(text.target()::includes)
                        .distinct()
                : Stream.of(text.target());
        List<Request> repeats = new ArrayList<>();
        devices.forEach(device -> {
            Request newest = newestFor(device, text.layer());
            if (newest != null && newest.number() > text.number()) {
                repeats.add(newest.repeatTo(device));
            }
        });
        return repeats;
    }

    private @Nullable Request newestFor(Target target, int layer) {
        Request own = latest.get(new Key(target, layer));
        Request all = latest.get(new Key(target.broadcast(), layer));
        return all != null && (own == null || own.number() < all.number()) && directory.reaches(all, target)
                ? all
                : own;
    }
}
