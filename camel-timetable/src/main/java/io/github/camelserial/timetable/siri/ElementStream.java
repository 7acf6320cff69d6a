package io.github.camelserial.timetable.siri;

import io.github.camelserial.common.api.Internal;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Walks an answer of a SIRI server in bounded memory, be it XML or JSON. */
@Internal
public abstract sealed class ElementStream permits XmlStream, JsonStream {

    static final int DEEPEST = 64;
    static final int LONGEST_TEXT = 2000;

    /** What is kept of one element: each that it holds counts as 50 characters, beside those of its text. */
    private static final int LARGEST_ELEMENT = 2 << 20;

    private static final int CHILD = 50;
    private static final int PROLOGUE = 256;
    private static final String BLANK = "(?:\u00ef\u00bb\u00bf)?\\s*";
    private static final Pattern XML = Pattern.compile(BLANK + "<[?!a-zA-Z]|\u00ff\u00fe|\u00fe\u00ff");
    private static final Pattern JSON = Pattern.compile(BLANK + "(?:\\[\\s*)?\\{\\s*[\"}]");

    private int room;

    /** Whether a stream that supports marks starts as XML or JSON does, unlike one of Protocol Buffers. */
    public static boolean isText(InputStream in) throws IOException {
        String start = prologue(in);
        return XML.matcher(start).lookingAt() || JSON.matcher(start).lookingAt();
    }

    public static ElementStream open(InputStream stream) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        return JSON.matcher(prologue(in)).lookingAt() ? new JsonStream(in) : new XmlStream(in);
    }

    /** The first bytes of a stream that supports marks, each as a character. They are read again afterwards. */
    static String prologue(InputStream in) throws IOException {
        in.mark(PROLOGUE);
        String start = new String(in.readNBytes(PROLOGUE), StandardCharsets.ISO_8859_1);
        in.reset();
        return start;
    }

    /** Moves to the next element and returns its name, or null at the end of the document. */
    public abstract @Nullable String nextElement() throws IOException;

    /** The name of the element around the present one, or empty. */
    public abstract String parent();

    /** Reads the present element to its end. */
    public final Element element() throws IOException {
        room = LARGEST_ELEMENT;
        return read();
    }

    abstract Element read() throws IOException;

    /** Adds a child that has been read, if there is still room for it. */
    final void adopt(Element parent, Element child) {
        if (room > 0 || !child.children.isEmpty()) {
            room -= CHILD + child.raw.length();
            parent.children.add(child);
        }
    }
}
