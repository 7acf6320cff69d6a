package io.github.camelserial.common.testkit.modelrun;

import java.util.List;
import java.util.Map;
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

    boolean isCommand() {
        return !(body instanceof String);
    }

    @Override
    public String toString() {
        String text = body.toString().replace("\n", "/").replace("\t", "|");
        return (uri.contains("address=all") ? "to all " : "") + "'" + text + "' " + headers + options;
    }
}
