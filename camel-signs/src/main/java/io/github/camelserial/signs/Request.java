package io.github.camelserial.signs;

import io.github.camelserial.common.endpoint.Bodies;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.signs.notice.NoticeFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.camel.Message;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * What one message asks for. An option in the URI wins over a field of the body, and that over a header.
 *
 * @param fields without those that have no value
 */
record Request(Operation operation, Map<String, Object> fields) {

    private static final String OPERATION = "operation";
    private static final List<String> HEADERS = List.of(
            OPERATION, "id", "to", "layer", "area", "from", "until", "validFor", "days", "hours", "at", "sign", "user");
    private static final List<String> FIELDS = Stream.concat(
                    NoticeFields.NAMES.stream(), Stream.of(OPERATION, "at", "sign", "search"))
            .toList();

    static Request read(Message message, SignsEndpoint endpoint) {
        Map<String, Object> fields = new HashMap<>();
        HEADERS.forEach(name ->
                fields.compute(name, (key, none) -> message.getHeader("CamelSigns" + StringHelper.capitalize(name))));
        Map<String, Object> options = endpoint.fields();
        Object body = body(message, endpoint.isJson());
        if (body instanceof Map<?, ?> stated) {
            stated.forEach((name, value) -> {
                if (!FIELDS.contains(String.valueOf(name))) {
                    throw Names.unknown("field", String.valueOf(name), FIELDS);
                } else if (value != null) {
                    fields.put(String.valueOf(name), value);
                }
            });
            if (options.containsKey(OPERATION)
                    && stated.get(OPERATION) != null
                    && operation(stated.get(OPERATION)) != options.get(OPERATION)) {
                throw new IllegalArgumentException("the URI has operation="
                        + Names.of(operation(options.get(OPERATION))) + ", so the body cannot name another");
            }
        }
        fields.putAll(options);
        Operation operation = operation(fields.getOrDefault(OPERATION, Operation.POST));
        if (body != null && !(body instanceof Map)) {
            takeText(operation, body, fields);
        }
        boolean empty = fields.get("text") instanceof String text && text.isBlank();
        return new Request(operation == Operation.POST && empty ? Operation.WITHDRAW : operation, fields);
    }

    /** A text is that of a notice, or the id of one to withdraw. A question takes none, so a timer's body does no harm. */
    private static void takeText(Operation operation, Object text, Map<String, Object> fields) {
        if (operation == Operation.POST || operation == Operation.PREVIEW) {
            fields.put("text", text);
        } else if (operation == Operation.WITHDRAW
                && !fields.containsKey("to")
                && !text.toString().isBlank()) {
            fields.putIfAbsent("id", text);
        }
    }

    private static Operation operation(Object name) {
        return name instanceof Operation known ? known : Names.parse(OPERATION, Operation.class, name.toString());
    }

    /** A Map of fields, a list of texts, a text, or null. */
    private static @Nullable Object body(Message message, boolean json) {
        Object body = message.getBody();
        if (body instanceof SignsOperation.Preview preview) {
            return named(preview.notice(), body);
        } else if (body instanceof SignsOperation) {
            return named(body, body);
        } else if (body instanceof Notice) {
            return Json.plain(body);
        } else if (body == null || body instanceof Map || body instanceof List) {
            return body;
        }
        String text = Bodies.text(message);
        return json && !text.isBlank() ? Json.parse(text) : text;
    }

    private static Map<Object, Object> named(Object record, Object operation) {
        Map<Object, Object> fields = new HashMap<>((Map<?, ?>) Objects.requireNonNull(Json.plain(record)));
        fields.put(OPERATION, Names.of(operation.getClass()));
        return fields;
    }
}
