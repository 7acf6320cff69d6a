package io.github.camelserial.timetable.gtfs;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Stops by their ids, each packed into one array, since live data may name any stop of the feed. */
final class StopIndex {

    private static final int MOST_UNPACKED = 20_000;

    /** Those that have been asked for, so that the calls of a whole city share their names. */
    private final Map<String, Stop> unpacked = new ConcurrentHashMap<>();

    private final IdIndex<byte[]> packed = new IdIndex<>();

    private final IdIndex<String> idsByCode = new IdIndex<>();

    void addCode(String code, String id) {
        idsByCode.put(code, id);
    }

    @Nullable
    Stop withCode(String code) {
        String id = idsByCode.get(code);
        return id == null ? null : get(id);
    }

    void add(Stop stop) {
        unpacked.remove(stop.id());
        packed.put(
                stop.id(),
                String.join("\n", stop.name(), stop.platform(), stop.parent()).getBytes(StandardCharsets.UTF_8));
    }

    @Nullable
    Stop get(String id) {
        Stop known = unpacked.get(id);
        byte[] bytes = known == null ? packed.get(id) : null;
        if (bytes == null) {
            return known;
        }
        String[] parts = new String(bytes, StandardCharsets.UTF_8).split("\n", 3);
        Stop stop = new Stop(id, parts[0], parts[2], parts[1]);
        if (unpacked.size() < MOST_UNPACKED) {
            unpacked.put(id, stop);
        }
        return stop;
    }
}
