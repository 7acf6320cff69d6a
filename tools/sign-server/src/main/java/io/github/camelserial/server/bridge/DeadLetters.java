package io.github.camelserial.server.bridge;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** The name, the form and the bounds of what is given up. */
final class DeadLetters {

    static final String NAME = "dead-letters";
    static final Duration AGE = Duration.ofDays(7);

    /** One more pushes the oldest out. */
    static final long MOST = 10_000;

    private static final long MOST_BYTES = 32L << 20;

    /** Brokers bound a message's properties far more tightly than its body. */
    private static final int LONGEST_PROPERTY = 1000;

    private DeadLetters() {}

    static Publication of(Inbound message, String reason) {
        Heading heading = message.heading();
        Map<String, String> properties = new LinkedHashMap<>();
        properties.put("reason", reason);
        properties.put("origin", heading.origin());
        if (!heading.origin().startsWith(Heading.ROOT + "/")) {
            properties.put("device", heading.device());
            properties.put("address", heading.address());
            properties.put("layer", heading.layer());
            properties.put("command", heading.command() ? "true" : "");
        }
        properties.values().removeIf(String::isEmpty);
        properties.replaceAll((name, value) -> value.substring(0, Math.min(value.length(), LONGEST_PROPERTY)));
        byte[] body = Objects.requireNonNullElse(message.body(), new byte[0]);
        return new Publication(Publication.Kind.DEAD_LETTER, NAME, body, null, properties);
    }

    /** In the embedded broker, which has half of the heap for all its messages. */
    static long mostBytes() {
        return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16);
    }
}
