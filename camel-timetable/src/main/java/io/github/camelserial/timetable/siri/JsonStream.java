package io.github.camelserial.timetable.siri;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.github.camelserial.timetable.model.FeedException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Walks SIRI in JSON as if it were XML. A field is an element, an array repeats it, and an object such as
 * <code>{"value":"Mill","lang":"en"}</code> is a text with its language.
 */
final class JsonStream extends ElementStream {

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(2 * DEEPEST)
                    .maxStringLength(1 << 20)
                    .build())
            .build();

    private final JsonParser json;

    JsonStream(InputStream stream) throws IOException {
        json = FACTORY.createParser(XmlText.reader(stream));
    }

    @Override
    public @Nullable String nextElement() throws IOException {
        try {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if ((token == JsonToken.START_OBJECT || token.isScalarValue())
                        && !name(holder()).isEmpty()) {
                    return name(holder());
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            throw notJson();
        }
    }

    @Override
    public String parent() {
        JsonStreamContext holder = holder();
        return holder == null ? "" : name(object(holder.getParent()));
    }

    @Override
    Element read() throws IOException {
        try {
            Element element = new Element(name(holder()));
            if (json.currentToken() != JsonToken.START_OBJECT) {
                String text = json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText();
                element.raw = text.substring(0, Math.min(text.length(), LONGEST_TEXT));
                return element;
            }
            for (JsonToken token = json.nextToken(); token != JsonToken.END_OBJECT; token = json.nextToken()) {
                // A field that is null or an empty array is no element.
                if (token == JsonToken.START_OBJECT || (token.isScalarValue() && token != JsonToken.VALUE_NULL)) {
                    add(element, read());
                }
            }
            return element;
        } catch (JsonProcessingException e) {
            throw notJson();
        }
    }

    private void add(Element element, Element field) {
        switch (field.name) {
            case "Value" -> element.raw = field.raw;
            case "Lang" -> element.language = field.raw;
            default -> adopt(element, field);
        }
    }

    /** The object in one of whose fields the present value stands. */
    private @Nullable JsonStreamContext holder() {
        JsonStreamContext context = json.getParsingContext();
        return object(json.currentToken() == JsonToken.START_OBJECT ? context.getParent() : context);
    }

    private static @Nullable JsonStreamContext object(@Nullable JsonStreamContext context) {
        return context != null && context.inArray() ? object(context.getParent()) : context;
    }

    /** As XML has it: without a prefix, and with a capital letter where some servers write a small one. */
    private static String name(@Nullable JsonStreamContext holder) {
        String field = holder == null ? "" : Objects.requireNonNullElse(holder.getCurrentName(), "");
        String name = field.substring(field.indexOf(':') + 1);
        return name.isEmpty() || Character.isUpperCase(name.charAt(0))
                ? name
                : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    private FeedException notJson() {
        return new FeedException(
                "is not JSON, or is cut off at line " + json.currentLocation().getLineNr() + ", column "
                        + json.currentLocation().getColumnNr());
    }
}
