package io.github.camelserial.common.text;

import io.github.camelserial.common.frame.Bytes;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;

/** Removes the differences that editors and operating systems put into the same text. */
public final class Texts {
    private static final String BYTE_ORDER_MARK = Character.toString(0xFEFF);

    private Texts() {}

    /** The text with composed accents, line feeds for line ends, and no byte-order mark. */
    public static String clean(String text) {
        String plain = text.replace(BYTE_ORDER_MARK, "").replace("\r\n", "\n").replace('\r', '\n');
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
    }

    /** The lines of the cleaned text. A final line end starts no further line, so empty text has none. */
    public static List<String> lines(String text) {
        return clean(text).lines().toList();
    }

    /** Decodes bytes by their byte-order mark or else the charset, and refuses those that are not valid in it. */
    public static String decode(byte[] bytes, Charset charset) {
        Bytes start = Bytes.copyOf(Arrays.copyOf(bytes, 3));
        Charset actual = charset;
        if (start.startsWith(Bytes.of(0xEF, 0xBB, 0xBF))) {
            actual = StandardCharsets.UTF_8;
        } else if (start.startsWith(Bytes.of(0xFF, 0xFE)) || start.startsWith(Bytes.of(0xFE, 0xFF))) {
            actual = StandardCharsets.UTF_16;
        }
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            return actual.newDecoder().decode(input).toString().replace(BYTE_ORDER_MARK, "");
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("the text is not valid " + actual + " at byte " + input.position(), e);
        }
    }
}
