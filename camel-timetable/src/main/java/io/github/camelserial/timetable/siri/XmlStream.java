package io.github.camelserial.timetable.siri;

import io.github.camelserial.common.text.Texts;
import io.github.camelserial.timetable.model.FeedException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks XML in bounded memory. It reads no DTD and resolves no entity. */
final class XmlStream {

    private static final int DEEPEST = 64;
    private static final int LONGEST_TEXT = 2000;

    /** The parser holds a whole tag or comment at once. */
    private static final int LARGEST_TOKEN = 1 << 20;

    private final XMLStreamReader xml;
    private final List<String> path = new ArrayList<>();
    private long sinceEvent;
    private @Nullable IOException failure;

    XmlStream(InputStream stream) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
        // Fragments that were cut out of an envelope use prefixes that they do not declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            xml = factory.createXMLStreamReader(XmlText.reader(metered(stream)));
        } catch (XMLStreamException e) {
            throw notXml(e);
        }
    }

    /** Moves to the next start tag and returns its local name, or null at the end of the document. */
    @Nullable
    String nextElement() throws IOException {
        int event;
        do {
            event = next();
        } while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_DOCUMENT);
        return event == XMLStreamConstants.END_DOCUMENT ? null : path.get(path.size() - 1);
    }

    /** The name of the element around the present one, or empty. */
    String parent() {
        return path.size() < 2 ? "" : path.get(path.size() - 2);
    }

    /** Reads the present element to its end. Its own text has the empty path. */
    Element element() throws IOException {
        Element element = new Element();
        int depth = path.size();
        StringBuilder text = new StringBuilder();
        String language = language();
        while (path.size() >= depth) {
            List<String> open = List.copyOf(path.subList(depth, path.size()));
            switch (next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    text.setLength(0);
                    language = language();
                }
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
                    int room = LONGEST_TEXT - text.length();
                    text.append(xml.getTextCharacters(), xml.getTextStart(), Math.min(room, xml.getTextLength()));
                }
                case XMLStreamConstants.END_ELEMENT -> {
                    element.add(String.join("/", open), language, Texts.oneLine(Texts.clean(text.toString())));
                    text.setLength(0);
                }
                default -> {}
            }
        }
        return element;
    }

    private String language() {
        return IntStream.range(0, xml.getAttributeCount())
                .filter(i -> local(xml.getAttributeLocalName(i)).equals("lang"))
                .mapToObj(xml::getAttributeValue)
                .findFirst()
                .orElse("");
    }

    private int next() throws IOException {
        try {
            int event = xml.next();
            sinceEvent = 0;
            if (event == XMLStreamConstants.START_ELEMENT) {
                path.add(local(xml.getLocalName()));
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                path.remove(path.size() - 1);
            }
            if (path.size() > DEEPEST) {
                throw new FeedException("is not SIRI: its elements are nested beyond reason");
            }
            return event;
        } catch (XMLStreamException e) {
            throw notXml(e);
        }
    }

    private static String local(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    /** The parser makes a failure of the stream look like one of the XML. */
    private IOException notXml(XMLStreamException problem) {
        String where = problem.getLocation() == null
                ? ""
                : " at line " + problem.getLocation().getLineNumber() + ", column "
                        + problem.getLocation().getColumnNumber();
        return failure != null ? failure : new FeedException("is not XML, or is cut off" + where);
    }

    private InputStream metered(InputStream stream) {
        return new FilterInputStream(stream) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                try {
                    int count = in.read(buffer, offset, length);
                    sinceEvent += count;
                    if (sinceEvent > LARGEST_TOKEN) {
                        throw new FeedException("is not SIRI: it has a tag or comment of over 1 MB");
                    }
                    return count;
                } catch (IOException e) {
                    failure = e;
                    throw e;
                }
            }
        };
    }
}
