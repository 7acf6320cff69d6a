package io.github.camelserial.common.testkit.modelrun;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * Something to send, and what it means.
 *
 * @param uri the endpoint of a route
 * @param options what this message adds to that URI
 * @param effect all that a reference state can become by an ending; nothing if that ending is wrong
 */
public record Message<S>(
        String uri,
        String options,
        Map<String, Object> headers,
        Object body,
        List<? extends Subject<S>> targets,
        BiFunction<S, Ending, List<S>> effect) {

    /** The header of that name, such as {@code CamelGcuLayer} for {@code Layer}. */
    private String header(String name) {
        return "Camel" + Character.toUpperCase(uri.charAt(0)) + uri.substring(1, uri.indexOf(':')) + name;
    }

    Message<S> with(String id, String moreOptions) {
        Map<String, Object> more = new TreeMap<>(headers);
        more.put(header("MessageId"), id);
        return new Message<>(uri, options + moreOptions, more, body, targets, effect);
    }

    String id() {
        return (String) headers.get(header("MessageId"));
    }

    boolean isQueued() {
        return options.contains("waitFor=queued");
    }

    boolean expires() {
        return headers.containsKey(header("Expires"));
    }

    boolean isCommand() {
        return !(body instanceof String);
    }

    @Override
    public String toString() {
        String text = body.toString().replace("\n", "/").replace("\t", "|");
        return (uri.contains("address=all") ? "to all " : "") + "'" + text + "' " + headers + options;
    }
}
