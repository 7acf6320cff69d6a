package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.text.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import org.apache.camel.Message;
import org.apache.camel.StreamCache;
import org.apache.camel.support.ExchangeHelper;

/** Reads a message's body as text or bytes, up to {@link Json#MAX_LENGTH}, and leaves it readable. */
public final class Bodies {
    private Bodies() {}

    /** The body as text. Bytes are decoded by the exchange's charset, which is UTF-8 unless it states another. */
    public static String text(Message message) {
        Object body = message.getBody();
        if (body instanceof Double || body instanceof Float) {
            return plainNumber((Number) body);
        } else if (body instanceof BigDecimal number && Math.abs(number.scale()) < 100) {
            return number.toPlainString();
        } else if (body instanceof CharSequence || body instanceof Number || body instanceof Boolean) {
            Json.checkLength(body.toString().length());
            return body.toString();
        } else if (body instanceof Character || body instanceof Enum) {
            return body.toString();
        }
        return Texts.decode(bytes(message), ExchangeHelper.getCharset(message.getExchange()));
    }

    /** The body as bytes. */
    public static byte[] bytes(Message message) {
        Object body = message.getBody();
        if (body == null) {
            throw new IllegalArgumentException("the body is null; to show nothing, send empty text");
        }
        byte[] bytes = body instanceof byte[] array ? array : read(message, body);
        Json.checkLength(bytes.length);
        return bytes;
    }

    private static byte[] read(Message message, Object body) {
        InputStream stream = message.getBody(InputStream.class);
        if (stream == null) {
            throw new IllegalArgumentException(
                    "a body of " + body.getClass().getName() + " is neither text nor a command for this device");
        }
        try {
            byte[] bytes = stream.readNBytes(Json.MAX_LENGTH + 1);
            if (body instanceof StreamCache cache) {
                cache.reset();
            } else {
                stream.close();
                if (body instanceof InputStream || body instanceof Reader) {
                    message.setBody(bytes);
                }
            }
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException("The body cannot be read", e);
        }
    }

    /** Java writes ten million as 1.0E7, which is not what a sign should show. */
    private static String plainNumber(Number number) {
        String text = number.toString();
        return text.contains("E") ? new BigDecimal(text).stripTrailingZeros().toPlainString() : text;
    }
}
