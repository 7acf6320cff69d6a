package io.github.camelserial.linax.driver;

import io.github.camelserial.common.bus.Line;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.linax.protocol.Parameter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads the present values of settings, a field a step. */
final class Survey {
    private final Dialogue dialogue;
    private final Deque<List<Parameter>> fields;
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** {@code wanted} is in the order of the table. */
    Survey(Dialogue dialogue, List<Parameter> wanted) {
        this.dialogue = dialogue;
        fields = new ArrayDeque<>(wanted.stream()
                .collect(Collectors.groupingBy(Parameter::field, TreeMap::new, Collectors.toList()))
                .values());
    }

    boolean isComplete() {
        return fields.isEmpty();
    }

    void step(Line line) {
        List<Parameter> parameters = fields.element();
        Parameter first = parameters.get(0);
        Bytes bytes = dialogue.read(
                line,
                first.field(),
                first.offset(),
                parameters.get(parameters.size() - 1).end() - first.offset());
        parameters.forEach(parameter -> values.put(parameter.name(), parameter.within(bytes, first.offset())));
        fields.remove();
    }

    Map<String, Object> values() {
        return values;
    }
}
