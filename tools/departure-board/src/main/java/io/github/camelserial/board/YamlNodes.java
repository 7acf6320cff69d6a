package io.github.camelserial.board;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Reads values from YAML's nodes, which know their line and keep an id such as 007 as written. */
final class YamlNodes {

    private static final Pattern SHELL_VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{env:(\\w+)(?::([^}]*))?}}");

    /** In the indent, behind a list's dash, or behind the colon of a key. */
    private static final Pattern MISPLACED_SPACE =
            Pattern.compile("(?m)^ *(?:- *)?(?:\\w+:)?[\u00a0\u2007\u202f]|[{,] *\\w+:[\u00a0\u2007\u202f]");

    private YamlNodes() {}

    static Map<String, Node> entries(Node node, @Nullable List<String> known) {
        if (!(node instanceof MappingNode mapping)) {
            throw mistake(node, "keys with values are expected here");
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            String key = text(entry.getKeyNode());
            if (entry.getValueNode() instanceof ScalarNode value
                    && value.getValue().isBlank()) {
                throw mistake(entry.getKeyNode(), Names.quote(key) + " has no value; give one, or leave the key out");
            }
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
        if (node instanceof MappingNode mapping
                && mapping.getValue().size() == 1
                && mapping.getValue().get(0).getKeyNode() instanceof MappingNode) {
            throw mistake(node, "a value that starts with {{ needs quotes around it");
        }
        throw mistake(
                node,
                node instanceof ScalarNode
                        ? "the value is empty; give one, or leave the key out"
                        : "a single value is expected here");
    }

    /** A text that may hold a key, with each placeholder such as <code>{{env:KEY}}</code> filled in. */
    static String secret(Node node) {
        Matcher shell = SHELL_VARIABLE.matcher(text(node));
        if (shell.find()) {
            throw mistake(
                    node,
                    shell.group() + " would be sent as it stands; for a value from the environment, write {{env:"
                            + shell.group(1) + "}}");
        }
        return PLACEHOLDER
                .matcher(text(node))
                .replaceAll(found -> Matcher.quoteReplacement(Optional.ofNullable(System.getenv(found.group(1)))
                        .or(() -> Optional.ofNullable(found.group(2)))
                        .orElseThrow(() -> mistake(node, "the environment has no " + found.group(1)))));
    }

    /** YAML takes a no-break space, as pasted from a web page, for a letter. In a file that fails, one in place of a space is the cause. */
    static Optional<String> misplacedSpace(String document) {
        return MISPLACED_SPACE
                .matcher(document)
                .results()
                .findFirst()
                .map(found ->
                        "line " + document.substring(0, found.end()).lines().count()
                                + ": it has a no-break space, which YAML does not take for a space; type it anew");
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
