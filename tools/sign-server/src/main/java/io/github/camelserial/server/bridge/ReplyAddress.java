package io.github.camelserial.server.bridge;

import io.github.camelserial.common.message.Names;
import java.util.Base64;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Where a sender wants its answer.
 *
 * @param jms whether that is a JMS destination, rather than an MQTT response topic
 * @param name the topic, or the destination with its prefix, such as {@code queue://replies}
 * @param correlation JMS's correlation id, or MQTT's correlation data in Base64
 */
record ReplyAddress(boolean jms, String name, @Nullable String correlation) {

    private static final Logger LOG = LoggerFactory.getLogger(ReplyAddress.class);

    /** An answer there would be shown on a sign, or pass for the bridge's own word. Artemis reads a dot as a slash. */
    private static final Pattern FORBIDDEN =
            Pattern.compile("(?s)(?:signs|bus|state|bridge)\\\\?[/.].*|signs|\\$.*|.*(?:[+#\\x00]|::).*|");

    static @Nullable ReplyAddress ofMqtt(@Nullable String topic, byte @Nullable [] correlation) {
        return topic == null || !isAllowed(topic)
                ? null
                : new ReplyAddress(
                        false,
                        topic,
                        correlation == null ? null : Base64.getEncoder().encodeToString(correlation));
    }

    static @Nullable ReplyAddress ofJms(String destination, @Nullable String correlation) {
        return isAllowed(destination.replaceFirst("^(?:[a-z-]+:///?)+", ""))
                ? new ReplyAddress(true, destination, correlation)
                : null;
    }

    private static boolean isAllowed(String name) {
        boolean allowed = !FORBIDDEN.matcher(name).matches();
        if (!allowed) {
            LOG.warn("No answer goes to {}, which is not a topic or queue for answers", Names.quote(name));
        }
        return allowed;
    }
}
