package io.github.camelserial.timetable.gtfs;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Stops by their ids, each packed into one array, since live data may name any stop of the feed. */
final class StopIndex {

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
        packed.put(
                stop.id(),
                String.join("\n", stop.name(), stop.platform(), stop.parent()).getBytes(StandardCharsets.UTF_8));
    }

    @Nullable
    Stop get(String id) {
        byte[] bytes = packed.get(id);
        if (bytes == null) {
            return null;
        }
        String[] parts = new String(bytes, StandardCharsets.UTF_8).split("\n", 3);
        return new Stop(id, parts[0], parts[2], parts[1]);
    }
}
