package io.github.camelserial.common.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Command;
import io.github.camelserial.common.message.Event;
import io.github.camelserial.common.message.JsonValue;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.OmitIfEmpty;
import io.github.camelserial.common.text.Texts;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON text. Read, it is made of maps, lists, strings, numbers, booleans and nulls. */
public final class Json {
    /** The most characters or bytes that a body may have. A recorder's backup, the largest, has a few thousand. */
    public static final int MAX_LENGTH = 256 * 1024;

    /** The deepest nesting that a body may have. */
    static final int MAX_DEPTH = 16;

    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxNumberLength(40)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Reflection copies them at each call, which would be most of the cost of storing a text. */
    private static final ClassValue<List<RecordComponent>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
            List<RecordComponent> components = List.of(type.getRecordComponents());
            components.forEach(component -> Reflection.open(component.getAccessor()));
            return components;
        }
    };

    private Json() {}

    /**
     * Parses one JSON value. An {@link IllegalArgumentException} says where and why it is none, but quotes no value,
     * which might be a password.
     */
    public static @Nullable Object parse(String text) {
        return parse(text, 1);
    }

    /** Like {@link #parse(String)}, for text that starts on that line of its file. */
    @Internal
    public static @Nullable Object parse(String text, int firstLine) {
        checkLength(text.length());
        try {
            return MAPPER.readValue(text.startsWith("\uFEFF") ? text.substring(1) : text, Object.class);
        } catch (JsonProcessingException e) {
            throw invalid(e, text, firstLine);
        }
    }

    private static IllegalArgumentException invalid(JsonProcessingException problem, String text, int firstLine) {
        if (Texts.clean(text).isBlank()) {
            return new IllegalArgumentException("not valid JSON: it is empty");
        }
        JsonLocation at = problem.getLocation();
        String where = " at line "
                + (at == null
                        ? String.valueOf(firstLine)
                        : (firstLine - 1 + at.getLineNr()) + ", column " + at.getColumnNr());
        String why = problem.getOriginalMessage()
                .replaceFirst("(?s)^Unrecognized token.*", "a word that is neither in quotes nor true, false or null")
                .replaceAll("\\('[\\p{L}\\p{N}]' \\(code [^)]*\\)\\)", "(a letter or digit)")
                .replaceAll(" \\(start marker.*| \\(for \\w+ starting at.*| \\(bound as.*|, from `[^`]*`", "");
        return new IllegalArgumentException("not valid JSON" + where + ": " + Names.printable(why));
    }

    /** Refuses a body of more than {@link #MAX_LENGTH}. */
    public static void checkLength(int length) {
        if (length > MAX_LENGTH) {
            throw new IllegalArgumentException("the body is longer than the limit of " + MAX_LENGTH + " bytes");
        }
    }

    /** The value on one line. A command starts with its {@code operation}, an event with its {@code event}. */
    public static String write(@Nullable Object value) {
        try {
            return MAPPER.writeValueAsString(plain(value));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Like {@link #write}, indented for people. */
    public static String writeIndented(@Nullable Object value) {
        try {
            return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(plain(value));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The value as maps, lists, strings, numbers and booleans, which is what {@link #write} prints. */
    public static @Nullable Object plain(@Nullable Object value) {
        if (value == null || value instanceof Number || value instanceof Boolean || value instanceof String) {
            return value;
        } else if (value instanceof JsonValue custom) {
            return plain(custom.toJson());
        } else if (value instanceof Record record) {
            return fields(record);
        } else if (value instanceof Collection<?> items) {
            List<@Nullable Object> list = new ArrayList<>(items.size());
            items.forEach(item -> list.add(plain(item)));
            return Collections.unmodifiableList(list);
        } else if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> entries = new LinkedHashMap<>();
            map.forEach((key, entry) -> entries.put(String.valueOf(plain(key)), plain(entry)));
            return entries;
        }
        return text(value);
    }

    private static String text(Object value) {
        if (value instanceof Enum<?> constant) {
            return Names.of(constant);
        } else if (value instanceof Duration duration) {
            return Durations.format(duration);
        } else if (value instanceof LocalDateTime time) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        }
        return (value instanceof byte[] bytes ? Bytes.copyOf(bytes) : value).toString();
    }

    private static Map<String, Object> fields(Record record) {
        Map<String, Object> fields = new LinkedHashMap<>();
        if (record instanceof Command || record instanceof Event) {
            fields.put(record instanceof Command ? "operation" : "event", Names.of(record.getClass()));
        }
        for (RecordComponent component : COMPONENTS.get(record.getClass())) {
            Object value = plain(Reflection.call(() -> component.getAccessor().invoke(record)));
            boolean omitted = List.of().equals(value) && component.isAnnotationPresent(OmitIfEmpty.class);
            if (value != null && !omitted) {
                fields.put(component.getName(), value);
            }
        }
        return fields;
    }
}
