package io.github.camelserial.gcu;

import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The bodies that are a text with looks: a {@link RichText}, or its spans as objects or in their JSON form. */
final class FormattedBodies {
    private static final List<String> FIELDS = Binder.fields(Span.class);

    private FormattedBodies() {}

    static boolean isOne(@Nullable Object body) {
        if (body instanceof Collection<?> items) {
            return items.stream().anyMatch(FormattedBodies::hasLook)
                    || (!items.isEmpty() && items.stream().allMatch(FormattedBodies::isPlainSpan));
        }
        return body instanceof RichText || hasLook(body);
    }

    static RichText read(Object body) {
        if (body instanceof RichText text) {
            return text;
        }
        List<Span> spans = new ArrayList<>();
        for (Object item : body instanceof Collection<?> items ? items : List.of(body)) {
            try {
                spans.add(span(item));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("span " + (spans.size() + 1) + ": " + e.getMessage(), e);
            }
        }
        return new RichText(spans);
    }

    private static Span span(@Nullable Object item) {
        if (item instanceof Map<?, ?> fields) {
            return Binder.bind(Span.class, fields);
        } else if (item instanceof Span span) {
            return span;
        } else if (item instanceof CharSequence text) {
            return Span.plain(text.toString());
        }
        throw new IllegalArgumentException(Names.quote(String.valueOf(item)) + " is no piece of text");
    }

    private static boolean hasLook(@Nullable Object item) {
        return item instanceof Span
                || (item instanceof Map<?, ?> fields
                        && !fields.containsKey("operation")
                        && FIELDS.stream().anyMatch(field -> !field.equals("text") && fields.containsKey(field)));
    }

    private static boolean isPlainSpan(@Nullable Object item) {
        return item instanceof Map<?, ?> fields && fields.keySet().equals(Set.of("text"));
    }
}
