package io.github.camelserial.server.bridge;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.text.Texts;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * All that the bridge reads of a broker's message. It is stored in this form, as JSON, while it waits.
 *
 * @param body as much of it as shows that it is too long; null if it is neither text nor bytes
 * @param id the broker's, which a redelivery has too; null if there is none
 * @param published in milliseconds since 1970; 0 if the broker does not tell
 * @param expires likewise; 0 for never
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Inbound(
        Heading heading,
        byte @Nullable [] body,
        @Nullable ReplyAddress replyTo,
        @Nullable String id,
        long published,
        long expires) {

    /** One byte more than a body may have. */
    static final int MOST_READ = Json.MAX_LENGTH + 1;

    static final ObjectMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    // A stored one may have been edited.
    Inbound {
        Objects.requireNonNull(heading);
    }

    String text() {
        if (body == null) {
            throw new IllegalArgumentException("the message holds neither text nor bytes");
        }
        Json.checkLength(body.length);
        return Texts.decode(body, StandardCharsets.UTF_8);
    }

    Inbound withoutReplyAddress() {
        return new Inbound(heading, body, null, id, published, expires);
    }

    boolean hasExpired() {
        return expires != 0 && expires <= System.currentTimeMillis();
    }

    /** The id for the device's log. A broker may use its own again, so this one also depends on the content. */
    @Nullable
    String messageId() {
        if (id == null) {
            return null;
        }
        CRC32C content = new CRC32C();
        String answer = replyTo == null ? "" : replyTo.name() + " " + replyTo.correlation();
        content.update((heading.origin() + " " + answer + " ").getBytes(StandardCharsets.UTF_8));
        content.update(Objects.requireNonNullElse(body, new byte[0]));
        return id + "/" + content.getValue();
    }
}
