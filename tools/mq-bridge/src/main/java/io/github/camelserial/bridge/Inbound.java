package io.github.camelserial.bridge;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.text.Texts;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the bridge reads of a broker's message. It is stored in this form while it waits.
 *
 * @param body as much of it as shows that it is too long; null if it is neither text nor bytes
 * @param id the broker's, which a redelivery has too
 * @param published in milliseconds since 1970
 * @param expires likewise; 0 for never
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Inbound(
        Heading heading,
        byte @Nullable [] body,
        @Nullable ReplyAddress replyTo,
        long id,
        long published,
        long expires,
        boolean redelivered) {

    String text() {
        if (body == null) {
            throw new IllegalArgumentException("the message holds neither text nor bytes");
        }
        Json.checkLength(body.length);
        return Texts.decode(body, StandardCharsets.UTF_8);
    }

    Inbound withoutReplyAddress() {
        return new Inbound(heading, body, null, id, published, expires, redelivered);
    }

    boolean hasExpired() {
        return expires != 0 && expires <= System.currentTimeMillis();
    }

    /** What it has in common with a redelivery of itself, and with hardly any other message. */
    Object identity() {
        return List.of(id, heading, Arrays.hashCode(body));
    }
}
