package io.github.camelserial.common.text;

import com.anyascii.AnyAscii;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Removes the differences that editors and operating systems put into the same text. */
public final class Texts {
    private static final String BYTE_ORDER_MARK = Character.toString(0xFEFF);

    /** On one letter: the limit of Unicode's stream-safe text format. */
    private static final int MOST_ACCENTS = 30;

    /** No character below this one is changed by composing. */
    private static final char FIRST_ACCENT = 0x0300;

    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

    private static final Pattern NO_WORD = Pattern.compile("[^a-z0-9]+");

    private Texts() {}

    /** The text on one line, with no control characters, so that it stays in its cell. */
    @Internal
    public static String oneLine(String text) {
        return text.isEmpty() ? text : CONTROLS.matcher(text).replaceAll(" ").strip();
    }

    /** The text with composed accents, line feeds for line ends, and no byte-order mark. */
    public static String clean(String text) {
        if (isClean(text)) {
            return text;
        }
        String plain = text.replace(BYTE_ORDER_MARK, "").replace("\r\n", "\n").replace('\r', '\n');
        return normalize(plain, Normalizer.Form.NFC);
    }

    /** Most texts are Latin and composed already, and a text is cleaned several times on its way to a sign. */
    private static boolean isClean(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= FIRST_ACCENT || text.charAt(at) == '\r') {
                return false;
            }
        }
        return true;
    }

    /** The JDK sorts a run of accents in quadratic time, so a run that no language has is taken in pieces. */
    static String normalize(String text, Normalizer.Form form) {
        if (text.length() <= MOST_ACCENTS) {
            return Normalizer.normalize(text, form);
        }
        StringBuilder normal = new StringBuilder(text.length());
        int from = 0;
        int run = 0;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            run = isAccent(text.codePointAt(at)) ? run + 1 : 0;
            if (run > MOST_ACCENTS) {
                normal.append(Normalizer.normalize(text.substring(from, at), form));
                from = at;
                run = 1;
            }
        }
        return normal.append(Normalizer.normalize(text.substring(from), form)).toString();
    }

    /** Modifier letters count, since the half-width voicing marks among them decompose into accents. */
    private static boolean isAccent(int character) {
        int type = Character.getType(character);
        return type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || type == Character.MODIFIER_LETTER;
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

    /** The words of a text as a search compares them: in lower case, without accents, and without marks between them. */
    @Internal
    public static List<String> searchWords(String text) {
        return NO_WORD.splitAsStream(AnyAscii.transliterate(text).toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
