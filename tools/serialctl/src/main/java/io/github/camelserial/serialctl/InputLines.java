package io.github.camelserial.serialctl;

import io.github.camelserial.common.json.Json;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Lines of UTF-8, or of UTF-16 behind its byte-order mark, each as soon as it is complete and of bounded length. */
public final class InputLines {
    private final Reader reader;
    private int lineEnds;
    private int number;
    private int previous;
    private boolean indented;

    public InputLines(InputStream stream) throws IOException {
        BufferedInputStream in = new BufferedInputStream(stream);
        in.mark(1);
        int first = in.read();
        in.reset();
        // Neither byte can start UTF-8.
        Charset charset = first == 0xFF || first == 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        reader = new BufferedReader(new InputStreamReader(in, charset));
    }

    /** The number of the line that was read last, from 1. */
    int number() {
        return number;
    }

    /** Whether that line started with white space. */
    boolean isIndented() {
        return indented;
    }

    /** The next line that is not blank, or null at the end. An {@link IllegalArgumentException} costs only its line. */
    public @Nullable String next() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = reader.read(); c >= 0; c = reader.read()) {
            number = lineEnds + 1;
            lineEnds += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
            previous = c;
            if (c == '\n' || c == '\r') {
                if (!line.toString().isBlank()) {
                    break;
                }
                line.setLength(0);
            } else if (c != 0xFEFF && line.length() <= Json.MAX_LENGTH) {
                line.append((char) c);
            }
        }
        indented = !line.isEmpty() && Character.isWhitespace(line.charAt(0));
        Json.checkLength(line.length());
        if (line.indexOf("\uFFFD") >= 0) {
            throw new IllegalArgumentException("the line is not valid UTF-8");
        }
        return line.toString().isBlank() ? null : line.toString().strip();
    }
}
