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
import java.util.stream.Stream;

/** Reads the present bytes of settings, a field a step. */
final class Readout {

    private final Deque<List<Parameter>> fields;
    private final Map<Parameter, Bytes> memory = new LinkedHashMap<>();

    /** {@code wanted} is in the order of the table. */
    Readout(Stream<Parameter> wanted) {
        fields = new ArrayDeque<>(
                wanted.collect(Collectors.groupingBy(Parameter::field, TreeMap::new, Collectors.toList()))
                        .values());
    }

    /** Reads the next field, if there is one, and returns whether that was the last. */
    boolean step(Dialogue dialogue, Line line) {
        List<Parameter> parameters = fields.peek();
        if (parameters != null) {
            Parameter first = parameters.get(0);
            int start = first.offset();
            Bytes bytes = dialogue.read(
                    line,
                    first.field(),
                    start,
                    parameters.get(parameters.size() - 1).end() - start);
            parameters.forEach(parameter ->
                    memory.put(parameter, bytes.slice(parameter.offset() - start, parameter.end() - start)));
            fields.remove();
        }
        return fields.isEmpty();
    }

    Map<Parameter, Bytes> memory() {
        return memory;
    }
}
