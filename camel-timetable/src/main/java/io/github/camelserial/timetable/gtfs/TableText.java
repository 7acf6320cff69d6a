package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.text.Texts;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * Turns a table's bytes into text. GTFS prescribes UTF-8, but feeds come in Windows-1252 too, and merged ones in both.
 * So the CSV is split byte by byte, and each value is decoded by itself once somebody asks for it.
 */
final class TableText {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final Reader reader;
    private final boolean utf16;
    private final Consumer<String> warnings;

    TableText(InputStream stream, Consumer<String> warnings) throws IOException {
        InputStream bytes = new BufferedInputStream(stream);
        bytes.mark(3);
        Bytes start = Bytes.copyOf(bytes.readNBytes(3));
        if (!start.equals(Bytes.of(0xEF, 0xBB, 0xBF))) {
            bytes.reset();
        }
        this.utf16 = start.startsWith(Bytes.of(0xFF, 0xFE)) || start.startsWith(Bytes.of(0xFE, 0xFF));
        this.reader = new InputStreamReader(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.ISO_8859_1);
        this.warnings = warnings;
    }

    Reader reader() {
        return reader;
    }

    /** The text of a value that came from {@link #reader()}, without padding. */
    String decode(String value) {
        if (isAscii(value)) {
            return value.strip();
        }
        String text = utf16 ? value : decode(value.getBytes(StandardCharsets.ISO_8859_1));
        return Texts.clean(text).replaceAll("^\\h+|\\h+$", "").strip();
    }

    private String decode(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            warnings.accept("is not UTF-8, and is read as Windows-1252");
            return new String(bytes, WINDOWS_1252);
        }
    }

    private static boolean isAscii(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) > 0x7F) {
                return false;
            }
        }
        return true;
    }
}
