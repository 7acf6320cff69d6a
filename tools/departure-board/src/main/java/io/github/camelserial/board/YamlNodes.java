package io.github.camelserial.board;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Reads values from YAML's nodes, which know their line and keep an id such as 007 as written. */
final class YamlNodes {

    private YamlNodes() {}

    static Map<String, Node> entries(Node node, @Nullable List<String> known) {
        if (!(node instanceof MappingNode mapping)) {
            throw mistake(node, "keys with values are expected here");
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            String key = text(entry.getKeyNode());
            if (known != null && !known.contains(key)) {
                throw mistake(
                        entry.getKeyNode(),
                        String.valueOf(Names.unknown("key", key, known).getMessage()));
            } else if (entries.put(key, entry.getValueNode()) != null) {
                throw mistake(entry.getKeyNode(), Names.quote(key) + " is given twice");
            }
        }
        return entries;
    }

    static Node required(Node parent, Map<String, Node> entries, String key) {
        return Optional.ofNullable(entries.get(key)).orElseThrow(() -> mistake(parent, key + " is missing"));
    }

    static List<Node> items(Node node) {
        return node instanceof SequenceNode list ? list.getValue() : List.of(node);
    }

    static Set<String> texts(Node node) {
        return items(node).stream().map(YamlNodes::text).collect(Collectors.toSet());
    }

    static String text(Node node) {
        if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
            return scalar.getValue().strip();
        }
        throw mistake(node, "a single value is expected here");
    }

    static int number(Node node, String name, int min, int max) {
        if (!text(node).matches("\\d{1,9}")) {
            throw mistake(node, name + " must be a whole number, but is " + Names.quote(text(node)));
        }
        return value(node, text -> Check.range(name, Integer.parseInt(text), min, max));
    }

    static <T> T value(Node node, Function<String, T> reader) {
        String text = text(node);
        try {
            return reader.apply(text);
        } catch (IllegalArgumentException e) {
            throw mistake(node, String.valueOf(e.getMessage()));
        }
    }

    static IllegalArgumentException mistake(Node node, String what) {
        return new IllegalArgumentException(line(node) + ": " + what);
    }

    static String line(Node node) {
        return "line " + (node.getStartMark().getLine() + 1);
    }
}
