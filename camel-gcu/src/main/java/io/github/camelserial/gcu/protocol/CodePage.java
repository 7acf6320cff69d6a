package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.CharacterSet;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;

/** The characters of a Geavision sign: code page 437, except where an owner of one lists other shapes. */
@Internal
public final class CodePage {
    /** A vehicle's left and right end, a piece of track, and a solid block where code page 437 has its no-break space. */
    private static final Map<Integer, Character> SHAPES = Map.of(0xB4, '◖', 0xB5, '◗', 0xB6, '‗', 0xFF, '▮');

    /** A code without a character of its own is carried by the private-use character that far above it. */
    private static final int CARRIERS = 0xF000;

    private static final CharacterSet PLAIN = CharacterSet.of(Charset.forName("IBM437"));

    /** What users' text is fitted to. */
    public static final CharacterSet USUAL = new CharacterSet("the sign's character set", usual(), '?');

    /** Has a character for every code but 00, so that a text in any table can travel as a {@link RichText}. */
    public static final CharacterSet WIRE = new CharacterSet("the sign's character set", wire(), '?');

    private CodePage() {}

    /** The text with a plain space for each no-break one, which a sign has no use for. */
    public static String withPlainSpaces(String text) {
        return text.replace('\u00a0', ' ').replace('\u2007', ' ').replace('\u202f', ' ');
    }

    private static Map<Character, Integer> usual() {
        Map<Character, Integer> codes = new LinkedHashMap<>();
        for (int code = 1; code <= 0xFF; code++) {
            char plain = PLAIN.decode(Bytes.of(code)).charAt(0);
            if (PLAIN.has(plain)) {
                codes.put(SHAPES.getOrDefault(code, plain), code);
            }
        }
        return codes;
    }

    private static Map<Character, Integer> wire() {
        Map<Character, Integer> codes = usual();
        for (int code = 1; code <= 0xFF; code++) {
            if (!codes.containsValue(code)) {
                codes.put((char) (CARRIERS + code), code);
            }
        }
        // A telegram that a program has built may name the shapes as code page 437 does.
        SHAPES.keySet().forEach(code -> codes.put(PLAIN.decode(Bytes.of(code)).charAt(0), code));
        codes.put('\u00a0', (int) ' ');
        return codes;
    }
}
