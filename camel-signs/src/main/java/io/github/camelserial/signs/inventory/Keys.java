package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.message.Names;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** The keys of one mapping. A mistake in one is noted, and the key then counts as left out, so that all are found in one go. */
final class Keys {

    final Node node;
    private final Nodes nodes;
    private final Collection<String> mistakes;
    private final Map<String, Node> entries = new LinkedHashMap<>();
    private final Set<String> flawed = new HashSet<>();

    /** {@code known} is null where any key will do. */
    Keys(Node node, @Nullable Collection<String> known, Nodes nodes, Collection<String> mistakes) {
        this.node = node;
        this.nodes = nodes;
        this.mistakes = mistakes;
        if (node instanceof MappingNode mapping) {
            mapping.getValue().forEach(entry -> attempt(() -> add(entry, known)));
        } else {
            note(node, "keys with values are expected here");
        }
    }

    private boolean add(NodeTuple entry, @Nullable Collection<String> known) {
        Node at = entry.getKeyNode();
        String key = nodes.text(at);
        if (entry.getValueNode() instanceof ScalarNode value && value.getValue().isBlank()) {
            flawed.add(key);
            // What follows the colon may be a secret.
            throw nodes.mistake(
                    at,
                    key.contains(":")
                            ? Names.quote(key.split(":", 2)[0]) + " needs a space behind its colon"
                            : Names.quote(key) + " has no value; give one, or leave the key out");
        } else if (known != null && !known.contains(key)) {
            throw nodes.mistake(
                    at, String.valueOf(Names.unknown("key", key, known).getMessage()));
        } else if (entries.putIfAbsent(key, entry.getValueNode()) != null) {
            throw nodes.mistake(at, Names.quote(key) + " is given twice");
        }
        return true;
    }

    Set<String> names() {
        return entries.keySet();
    }

    boolean has(String key) {
        return entries.containsKey(key) || flawed.contains(key);
    }

    /** Takes the other's values for the keys that it lacks itself. */
    void orElse(Keys other) {
        other.entries.forEach(entries::putIfAbsent);
    }

    <T> Optional<T> read(String key, Function<Node, T> reader) {
        return Optional.ofNullable(entries.get(key)).flatMap(value -> attempt(() -> reader.apply(value)));
    }

    <T> Optional<T> require(String key, Function<Node, T> reader) {
        if (!has(key) && node instanceof MappingNode) {
            note(node, key + " is missing");
        }
        return read(key, reader);
    }

    /** Each value of the mapping under that key. */
    <T> Map<String, T> readEach(String key, BiFunction<String, Node, T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        read(key, value -> new Keys(value, null, nodes, mistakes))
                .ifPresent(inner -> inner.names()
                        .forEach(name -> inner.read(name, value -> reader.apply(name, value))
                                .ifPresent(read -> values.put(name, read))));
        return values;
    }

    void note(Node at, String what) {
        mistakes.add(nodes.origin(at) + ": " + what);
    }

    private <T> Optional<T> attempt(Supplier<T> reader) {
        try {
            return Optional.of(reader.get());
        } catch (Nodes.Mistake e) {
            mistakes.add(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }
}
