package io.github.camelserial.common.text;

import com.anyascii.AnyAscii;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The characters that a device can show, each with its one-byte code. Control characters are never among them. */
public final class CharacterSet {
    private static final Map<Charset, CharacterSet> OF_CHARSET = new ConcurrentHashMap<>();
    private final String name;
    private final char replacement;
    private final Map<Character, Integer> codes;
    private final Map<Integer, Character> characters = new HashMap<>();
    private final BitSet present = new BitSet();

    /**
     * A device's own set.
     *
     * @param codes the code of each character; where several share a code, the first is what it decodes to
     * @param replacement what stands in for a character that is missing
     */
    public CharacterSet(String name, Map<Character, Integer> codes, char replacement) {
        this.name = name;
        this.replacement = replacement;
        this.codes = Map.copyOf(codes);
        codes.forEach((character, code) -> characters.putIfAbsent(code, character));
        codes.keySet().forEach(present::set);
    }

    /** The printable characters of a single-byte charset that extends ASCII. */
    public static CharacterSet of(Charset charset) {
        return OF_CHARSET.computeIfAbsent(charset, CharacterSet::tabulate);
    }

    private static CharacterSet tabulate(Charset charset) {
        if (!charset.canEncode()
                || charset.newEncoder().maxBytesPerChar() > 1
                || !Bytes.copyOf("A?".getBytes(charset)).equals(Bytes.ascii("A?"))) {
            throw new IllegalArgumentException("charset " + charset + " is not a single-byte extension of ASCII");
        }
        Map<Character, Integer> codes = new LinkedHashMap<>();
        for (int code = 0x20; code <= 0xFF; code++) {
            char character = new String(new byte[] {(byte) code}, charset).charAt(0);
            if (!Character.isISOControl(character) && character != 0xFFFD) {
                codes.put(character, code);
            }
        }
        return new CharacterSet(charset.name(), codes, '?');
    }

    /** Makes one line of text into characters of this set. */
    public String fit(String text, Unmappable unmappable) {
        String clean = Texts.clean(text);
        if (hasAll(clean)) {
            return clean;
        }
        StringBuilder fitted = new StringBuilder(text.length());
        clean.codePoints().forEach(character -> {
            if (has(character)) {
                fitted.append((char) character);
            } else if (hasLookAlike(character)) {
                fitted.append(LookAlikes.of(character));
            } else {
                switch (unmappable) {
                    case TRANSLITERATE -> fitted.append(transliterate(character));
                    case REPLACE -> fitted.append(replacement);
                    case FAIL -> throw missing(character);
                }
            }
        });
        return fitted.toString();
    }

    /** The first character of the text that this set neither has nor has a look-alike of, in words; null if none. */
    @Internal
    public @Nullable String firstLacking(String text) {
        return Texts.clean(text)
                .codePoints()
                .filter(character -> !has(character) && !hasLookAlike(character))
                .mapToObj(this::lack)
                .findFirst()
                .orElse(null);
    }

    private boolean hasLookAlike(int character) {
        return LookAlikes.of(character).codePoints().allMatch(this::has);
    }

    /** The codes of text that holds only characters of this set. */
    public Bytes encode(String text) {
        return Bytes.of(text.codePoints().map(this::code).toArray());
    }

    /** The text that the codes stand for, with U+FFFD for a code that is not in the set. */
    public String decode(Bytes bytes) {
        StringBuilder text = new StringBuilder(bytes.length());
        for (int i = 0; i < bytes.length(); i++) {
            text.append(characters.getOrDefault(bytes.get(i), (char) 0xFFFD));
        }
        return text.toString();
    }

    /** Whether the device can show the character. */
    public boolean has(int codePoint) {
        return codePoint >= 0 && present.get(codePoint);
    }

    /** Whether the device can show each character of the text. */
    @Internal
    public boolean hasAll(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (!present.get(text.charAt(at))) {
                return false;
            }
        }
        return true;
    }

    private int code(int codePoint) {
        Integer code = has(codePoint) ? codes.get((char) codePoint) : null;
        if (code == null) {
            throw missing(codePoint);
        }
        return code;
    }

    private String transliterate(int character) {
        if (Character.isISOControl(character)) {
            return " ";
        }
        int type = Character.getType(character);
        if (type == Character.FORMAT || type == Character.NON_SPACING_MARK) {
            return "";
        }
        String ascii = AnyAscii.transliterate(character);
        // Pictographs come back as names between colons, which would crowd the real text off a sign.
        boolean pictograph = ascii.length() > 2 && ascii.startsWith(":") && ascii.endsWith(":");
        return ascii.isEmpty() || pictograph || !ascii.chars().allMatch(this::has)
                ? String.valueOf(replacement)
                : ascii;
    }

    private IllegalArgumentException missing(int character) {
        return new IllegalArgumentException(
                lack(character) + "; unmappable=transliterate or replace would substitute it");
    }

    private String lack(int character) {
        return String.format(
                "the character %s (U+%04X) is not in %s", Names.quote(Character.toString(character)), character, name);
    }

    @Override
    public String toString() {
        return name;
    }
}
