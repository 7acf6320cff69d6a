package io.github.camelserial.timetable.siri;

import io.github.camelserial.timetable.model.FeedException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the bytes of an XML or JSON document into text. The JDK's parser would refuse a whole document for one wrong byte or
 * a leading blank line, and print that on stderr.
 */
final class XmlText {

    private static final Pattern ENCODING = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

    private XmlText() {}

    /** By its byte-order mark, else by its declaration, else as UTF-8. */
    static Reader reader(InputStream stream) throws IOException {
        InputStream bytes = new BufferedInputStream(stream);
        String start = ElementStream.prologue(bytes);
        Matcher declared = ENCODING.matcher(start);
        Charset charset = StandardCharsets.UTF_8;
        if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            charset = StandardCharsets.UTF_16;
        } else if (declared.lookingAt()
                && Charset.isSupported(declared.group(1))
                // What could be read byte by byte is not in UTF-16, whatever it says.
                && !declared.group(1).matches("(?i)utf-?(16|32).*")) {
            charset = Charset.forName(declared.group(1));
        }
        PushbackReader text = new PushbackReader(new InputStreamReader(bytes, charset));
        int first;
        do {
            first = text.read();
        } while (first == 0xFEFF || Character.isWhitespace(first));
        if (first < 0) {
            throw new FeedException("is empty");
        }
        text.unread(first);
        return text;
    }
}
