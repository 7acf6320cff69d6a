package io.github.camelserial.timetable.siri;

import io.github.camelserial.timetable.model.FeedException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks XML in bounded memory. It reads no DTD and resolves no entity. */
final class XmlStream extends ElementStream {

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

    @Override
    public @Nullable String nextElement() throws IOException {
        int event;
        do {
            event = next();
        } while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_DOCUMENT);
        return event == XMLStreamConstants.END_DOCUMENT ? null : path.get(path.size() - 1);
    }

    @Override
    public String parent() {
        return path.size() < 2 ? "" : path.get(path.size() - 2);
    }

    @Override
    Element read() throws IOException {
        Element element = new Element(path.get(path.size() - 1));
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (local(xml.getAttributeLocalName(i)).equals("lang")) {
                element.language = xml.getAttributeValue(i);
            }
        }
        boolean leaf = true;
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                leaf = false;
                element.raw = "";
                adopt(element, read());
            } else if (leaf && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                int length = Math.min(LONGEST_TEXT - element.raw.length(), xml.getTextLength());
                element.raw = element.raw.concat(new String(xml.getTextCharacters(), xml.getTextStart(), length));
            }
        }
        return element;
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
