package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.JsonValue;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The width of each character of a sign in pixels, with the gap that follows it. Immutable. */
public final class Font implements JsonValue {

    /** The most pixels that a character can have. */
    static final int WIDEST = 255;

    /** For a sign whose font is not known: the usual 5 by 7 matrix with its gap. */
    @Internal
    public static final Font ASSUMED = fixed(6);

    private static final char NO_BREAK_SPACE = '\u00a0';

    private final int usual;
    /** By code point, without those of the usual width. */
    private final Map<Integer, Integer> widths;

    private final int hash;

    Font(int usual, Map<Integer, Integer> widths) {
        this.usual = Check.range("default", usual, 1, WIDEST);
        this.widths = new HashMap<>(widths);
        this.widths.values().removeIf(width -> width == usual);
        hash = 31 * usual + this.widths.hashCode();
    }

    /**
     * A font such as {@code Font.of(6, Map.of("i", 3, "W", 8))}.
     *
     * @param defaultWidth that of each character which is not listed
     * @param widths by character, each 1 to 255
     */
    public static Font of(int defaultWidth, Map<String, Integer> widths) {
        Map<Integer, Integer> byCodePoint = new HashMap<>();
        widths.forEach((key, width) -> {
            String character = Texts.clean(key);
            if (character.codePointCount(0, character.length()) != 1) {
                throw new IllegalArgumentException(
                        "each key of widths must be one character, but one is " + Names.quote(key));
            }
            Check.range("the width of " + Names.quote(character), width, 1, WIDEST);
            Integer other = byCodePoint.put(character.codePointAt(0), width);
            if (other != null && !other.equals(width)) {
                throw new IllegalArgumentException(
                        "widths has " + Names.quote(character) + " twice, as " + other + " and as " + width);
            }
        });
        return new Font(defaultWidth, byCodePoint);
    }

    /** A font in which all characters have one width. */
    public static Font fixed(int width) {
        return new Font(width, Map.of());
    }

    /** Reads a font file. An {@link IllegalArgumentException} says what is wrong with it, or that it is missing. */
    public static Font read(Path file) {
        return FontFile.read(file.toString(), () -> Files.newInputStream(file));
    }

    /** The pixels that one line of text takes. */
    public int width(String text) {
        int sum = 0;
        for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
            sum += width(text.codePointAt(at));
        }
        return sum;
    }

    int width(int character) {
        return widths.isEmpty() ? usual : widths.getOrDefault(character == NO_BREAK_SPACE ? ' ' : character, usual);
    }

    /** How many of the text's first characters fit into that many pixels, as an index into the text. */
    @Internal
    public int fitting(String text, int pixels) {
        int at = 0;
        for (int left = pixels; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
            left -= width(text.codePointAt(at));
            if (left < 0) {
                break;
            }
        }
        return at;
    }

    /** This font with other widths for some code points. */
    Font with(Map<Integer, Integer> changes) {
        Map<Integer, Integer> all = new HashMap<>(widths);
        all.putAll(changes);
        return new Font(usual, all);
    }

    /** The short form in which a font is stored with its sign, as in {@code ["6","3:il","8:MW"]}. */
    @Internal
    @Override
    public Object toJson() {
        SortedMap<Integer, StringBuilder> byWidth = new TreeMap<>();
        new TreeMap<>(widths)
                .forEach((character, width) -> byWidth.computeIfAbsent(width, absent -> new StringBuilder(width + ":"))
                        .appendCodePoint(character));
        return Stream.concat(Stream.of(usual), byWidth.values().stream())
                .map(String::valueOf)
                .toList();
    }

    /** Reads what {@link #toJson} gives. */
    @Internal
    public static Font fromJson(List<String> parts) {
        Check.size("font", parts, 1, WIDEST + 1);
        Map<Integer, Integer> widths = new HashMap<>();
        for (String part : parts.subList(1, parts.size())) {
            int colon = part.indexOf(':');
            int width = Check.range("font", Integer.parseInt(part.substring(0, Math.max(0, colon))), 1, WIDEST);
            part.substring(colon + 1).codePoints().forEach(character -> widths.put(character, width));
        }
        return FontFile.shared(new Font(Integer.parseInt(parts.get(0)), widths));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Font that && usual == that.usual && widths.equals(that.widths);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return "(" + usual + " pixels by default, " + widths.size() + " other widths)";
    }
}
