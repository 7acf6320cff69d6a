package io.github.camelserial.gcu.driver;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.bus.Settings;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.CharacterSet;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.common.text.Unmappable;
import io.github.camelserial.gcu.protocol.CodePage;
import io.github.camelserial.gcu.protocol.RichText;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The characters of one sign, as the options {@code charset} and {@code symbols} describe them. */
@Internal
public final class CharacterTable {
    private static final Map<List<String>, CharacterTable> KNOWN = new ConcurrentHashMap<>();
    private static final Pattern SYMBOL = Pattern.compile("(\\p{XDigit}{2}):([^\\p{C}\\p{M}\\p{Z}]|\\p{Co})\\x{FE0F}?");
    private static final int UNKNOWN = 0xFFFD;

    /** They may lie beyond what a {@link CharacterSet} holds, as most pictographs do. */
    private final Map<Integer, Integer> symbols;

    private final CharacterSet letters;
    private final Map<Integer, Integer> byCode = new HashMap<>();
    private final boolean usual;

    private CharacterTable(String charset, String listed) {
        usual = charset.isEmpty() && listed.isEmpty();
        symbols = symbols(listed);
        symbols.forEach((symbol, code) -> byCode.putIfAbsent(code, symbol));
        CharacterSet base = charset.isEmpty() ? CodePage.USUAL : CharacterSet.of(charset(charset));
        Map<Character, Integer> codes = new HashMap<>();
        for (int code = 1; code <= 0xFF; code++) {
            char letter = base.decode(Bytes.of(code)).charAt(0);
            if (letter != UNKNOWN && byCode.putIfAbsent(code, (int) letter) == null) {
                codes.put(letter, code);
            }
        }
        letters = new CharacterSet(base.toString(), codes, '?');
    }

    /** An {@link IllegalArgumentException} says which of the two settings is wrong. */
    public static CharacterTable of(Settings settings) {
        return KNOWN.computeIfAbsent(
                List.of(
                        Objects.requireNonNullElse(settings.find(GcuSettings.CHARSET), ""),
                        Objects.requireNonNullElse(settings.find(GcuSettings.SYMBOLS), "")),
                key -> new CharacterTable(key.get(0), key.get(1)));
    }

    /** Those that a text can hold, in the order of their codes. */
    public List<String> characters() {
        return new TreeMap<>(byCode)
                .values().stream()
                        .map(Character::toString)
                        .filter(character -> spell(Texts.clean(character), Unmappable.REPLACE)
                                .equals(character))
                        .distinct()
                        .toList();
    }

    /** The text in characters that the sign has. */
    RichText fit(RichText text, Unmappable unmappable) {
        return text.map(characters -> spell(characters, unmappable));
    }

    /** The same for plain text. */
    String spell(String text, Unmappable unmappable) {
        return fit(CodePage.withPlainSpaces(text), unmappable);
    }

    /** The characters that {@link CodePage#WIRE} gives this sign's codes for. A broadcast may hold some that it lacks. */
    RichText toWire(RichText text) {
        if (usual && letters.hasAll(text.plain())) {
            return text;
        }
        return fit(text, Unmappable.REPLACE)
                .map(characters -> CodePage.WIRE.decode(
                        Bytes.of(characters.codePoints().map(this::code).toArray())));
    }

    /** The reverse of {@link #toWire}. */
    RichText fromWire(RichText text) {
        return text.map(characters -> CodePage.WIRE.encode(characters).toList().stream()
                .map(code -> Character.toString(byCode.getOrDefault(code, UNKNOWN)))
                .collect(Collectors.joining()));
    }

    private int code(int character) {
        Integer symbol = symbols.get(character);
        return symbol == null ? letters.encode(Character.toString(character)).get(0) : symbol;
    }

    private String fit(String text, Unmappable unmappable) {
        if (symbols.isEmpty()) {
            return letters.fit(text, unmappable);
        }
        StringBuilder fitted = new StringBuilder();
        int start = 0;
        for (int i = 0; i < text.length(); i = Math.max(i + 1, start)) {
            int character = text.codePointAt(i);
            if (symbols.containsKey(character)) {
                fitted.append(letters.fit(text.substring(start, i), unmappable)).appendCodePoint(character);
                start = i + Character.charCount(character);
                // Keyboards put this mark, which asks for colour, behind a pictograph.
                start += text.startsWith("\uFE0F", start) ? 1 : 0;
            }
        }
        return fitted.append(letters.fit(text.substring(start), unmappable)).toString();
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "charset must name one that Java has, such as IBM850, but is " + Names.quote(name), e);
        }
    }

    private static Map<Integer, Integer> symbols(String listed) {
        Map<Integer, Integer> symbols = new LinkedHashMap<>();
        for (String entry :
                listed.isEmpty() ? new String[0] : Texts.clean(listed).split(",", -1)) {
            Matcher symbol = SYMBOL.matcher(entry.strip());
            if (!symbol.matches()) {
                throw new IllegalArgumentException("symbols must list two hex digits and one character each, such as"
                        + " E0:→,E1:←, but has " + Names.quote(entry));
            }
            int code = Integer.parseInt(symbol.group(1), 16);
            if (code == 0 || code == ' ' || code == '?') {
                throw new IllegalArgumentException("symbols cannot have the code " + symbol.group(1)
                        + ": 00 starts a look, and space and question mark stand in for missing characters");
            } else if (symbols.put(symbol.group(2).codePointAt(0), code) != null) {
                throw new IllegalArgumentException("symbols has " + Names.quote(symbol.group(2)) + " twice");
            }
        }
        return symbols;
    }
}
