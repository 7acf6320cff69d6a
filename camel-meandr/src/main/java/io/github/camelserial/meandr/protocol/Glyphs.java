package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.common.text.Unmappable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** The characters that seven segments can show, as character codes and as segments. All bytes are in reading order. */
@Internal
public final class Glyphs {
    /** Lights the point or colon behind a digit, in both kinds of code. */
    private static final int POINT = 0x80;

    private static final int TOP_BAR = 0x2F;
    private static final int DEGREE = 0x7F;

    /** What the character generator shows for a code that it lacks. */
    private static final char UNDERSCORE = '_';

    /** Where several characters have one shape, the first is what the shape reads as. */
    private static final String SHOWN = "0123456789 -_‾°AbCcdEFHhIiJLnoPrtUuY" + "aBDefjlNOpRSsTy¯";

    private static final Bytes SHAPES = Bytes.hex("3f 06 5b 4f 66 6d 7d 07 7f 6f 00 40 08 01 63"
            + " 77 7c 39 58 5e 79 71 76 74 30 10 1e 38 54 5c 73 50 78 3e 1c 6e"
            + " 77 7c 5e 79 71 1e 38 54 3f 73 50 6d 6d 78 6e 01");

    private static final CharacterSet CHARACTERS = characterSet();

    private Glyphs() {}

    private static CharacterSet characterSet() {
        Map<Character, Integer> codes = new LinkedHashMap<>();
        SHOWN.chars().forEach(c -> codes.put((char) c, c));
        codes.putAll(Map.of('‾', TOP_BAR, '¯', TOP_BAR, '°', DEGREE));
        ".,:".chars().forEach(c -> codes.put((char) c, (int) '.'));
        return new CharacterSet("the seven-segment character set", codes, UNDERSCORE);
    }

    /** The text in characters that the display has. */
    public static String fit(String text, Unmappable unmappable) {
        return CHARACTERS.fit(Notation.simplify(Texts.clean(text)), unmappable);
    }

    /** The character codes of fitted text. The generator has a point only for 0 to 9; any other takes a digit. */
    public static Bytes characters(String text) {
        return fold(text, code -> code, code -> code >= '0' && code <= '9');
    }

    /** The segments of fitted text. */
    public static Bytes segments(String text) {
        return fold(text, Glyphs::shape, shape -> (shape & POINT) == 0);
    }

    /** The segments that a display lights for character codes. */
    public static Bytes shapes(Bytes characters) {
        return Bytes.of(characters.toList().stream().mapToInt(Glyphs::shape).toArray());
    }

    /** The text that character codes show. */
    static String readCharacters(Bytes characters) {
        return characters.toList().stream().map(Glyphs::read).collect(Collectors.joining());
    }

    /** The text that segments show, with {@code ?} for a shape that is no character. */
    public static String readSegments(Bytes segments) {
        StringBuilder text = new StringBuilder();
        for (int shape : segments.toList()) {
            int index = SHAPES.indexOf(Bytes.of(shape & ~POINT));
            text.append(index < 0 ? '?' : SHOWN.charAt(index)).append((shape & POINT) == 0 ? "" : ".");
        }
        return text.toString();
    }

    private static Bytes fold(String text, IntUnaryOperator digit, IntPredicate takesPoint) {
        List<Integer> digits = new ArrayList<>();
        for (int code : CHARACTERS.encode(text).toList()) {
            int last = digits.size() - 1;
            if (code == '.' && last >= 0 && takesPoint.test(digits.get(last))) {
                digits.set(last, digits.get(last) | POINT);
            } else {
                digits.add(digit.applyAsInt(code));
            }
        }
        return Bytes.of(digits.stream().mapToInt(Integer::intValue).toArray());
    }

    private static String read(int code) {
        if (code == (' ' | POINT)) {
            return ".";
        } else if (code >= ('0' | POINT) && code <= ('9' | POINT)) {
            return (char) (code & ~POINT) + ".";
        }
        String character = CHARACTERS.decode(Bytes.of(code));
        return CHARACTERS.has(character.charAt(0)) ? character : String.valueOf(UNDERSCORE);
    }

    private static int shape(int code) {
        String text = read(code);
        return (text.startsWith(".") ? 0 : SHAPES.get(SHOWN.indexOf(text.charAt(0))))
                | (text.endsWith(".") ? POINT : 0);
    }
}
