package io.github.camelserial.server.bridge;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message for the broker.
 *
 * @param name a topic with slashes between its levels, or for a reply the name in its {@link ReplyAddress}
 * @param correlation as in {@link ReplyAddress}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Publication(
        Kind kind, String name, byte[] body, @Nullable String correlation, Map<String, String> properties) {

    enum Kind {
        TOPIC,
        RETAINED,
        REPLY,
        DEAD_LETTER
    }

    static Publication json(Kind kind, String name, String json, @Nullable String correlation) {
        return new Publication(kind, name, json.getBytes(StandardCharsets.UTF_8), correlation, Map.of());
    }

    /** About the bytes that it takes, in memory or on the wire. */
    int size() {
        return 200 + name.length() + body.length + (correlation == null ? 0 : correlation.length());
    }
}
