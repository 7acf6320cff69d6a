package io.github.camelserial.common.layout;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.common.text.Typed;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The font file, as in <code>{"version":1,"default":6,"widths":{"i":3,"W":8}}</code>. */
@Internal
public final class FontFile {

    private static final int VERSION = 1;
    private static final List<String> KEYS = List.of("version", "default", "widths");

    /** Thousands of endpoints may name one file. */
    private static final Map<Font, WeakReference<Font>> IN_USE = new WeakHashMap<>();

    /** Opens the file. */
    @Internal
    public interface Opener {
        InputStream open() throws IOException;
    }

    private FontFile() {}

    /** Reads the file of that name. An {@link IllegalArgumentException} names it, and says what is wrong. */
    public static Font read(String name, Opener opener) {
        String subject = "the font file " + Names.printable(name);
        try (InputStream in = opener.open()) {
            return shared(parse(in.readNBytes(Json.MAX_LENGTH + 1)));
        } catch (NoSuchFileException | FileNotFoundException e) {
            throw new IllegalArgumentException(subject + " does not exist", e);
        } catch (IOException e) {
            throw new IllegalArgumentException(subject + " cannot be read: " + e, e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(subject + ": " + e.getMessage(), e);
        }
    }

    /** The text of a file, with the widths in their given order. */
    public static String write(int defaultWidth, Map<String, Integer> widths) {
        Map<String, Object> root = new LinkedHashMap<>();
        root.put("version", VERSION);
        root.put("default", defaultWidth);
        root.put("widths", widths);
        return Json.write(root);
    }

    /** The one instance of all that are equal. */
    static synchronized Font shared(Font font) {
        Font known = IN_USE.computeIfAbsent(font, WeakReference::new).get();
        return known == null ? font : known;
    }

    private static Font parse(byte[] bytes) {
        if (bytes.length > Json.MAX_LENGTH) {
            throw new IllegalArgumentException("it has over " + Json.MAX_LENGTH + " bytes, so it is no list of widths");
        }
        if (!(Json.parse(Texts.decode(bytes, StandardCharsets.UTF_8)) instanceof Map<?, ?> root)) {
            throw new IllegalArgumentException(
                    "it must be an object such as {\"version\":1,\"default\":6,\"widths\":{\"i\":3}}");
        }
        int version = number("version", root.get("version"));
        if (version != VERSION) {
            throw new IllegalArgumentException("this release reads version " + VERSION + ", but it has " + version);
        }
        for (Object key : root.keySet()) {
            if (!KEYS.contains(String.valueOf(key))) {
                throw Names.unknown("key", String.valueOf(key), KEYS);
            }
        }
        if (!(Objects.requireNonNullElse(root.get("widths"), Map.of()) instanceof Map<?, ?> listed)) {
            throw new IllegalArgumentException("widths must be an object such as {\"i\":3,\"W\":8}");
        }
        Map<String, Integer> widths = new LinkedHashMap<>();
        listed.forEach(
                (key, width) -> widths.put(String.valueOf(key), number("the width of " + Names.quote(key), width)));
        return Font.of(number("default", root.get("default")), widths);
    }

    private static int number(String name, @Nullable Object value) {
        if (value == null) {
            throw new IllegalArgumentException(name + " is missing");
        }
        return Typed.whole(name, value);
    }
}
