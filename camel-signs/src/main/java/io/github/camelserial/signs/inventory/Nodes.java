package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.text.Typed;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * Reads values from YAML's nodes, which know their line and keep an id such as 007 as written. The cells of a spreadsheet
 * are such nodes too.
 */
final class Nodes {

    private static final Pattern SHELL_VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    private final Path file;
    private final UnaryOperator<String> placeholders;

    /** {@code placeholders} fills in those of a text, or throws an {@link IllegalArgumentException}. */
    Nodes(Path file, UnaryOperator<String> placeholders) {
        this.file = file;
        this.placeholders = placeholders;
    }

    /** A mistake whose message starts with its file and line. */
    static final class Mistake extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        Mistake(String message) {
            super(message);
        }
    }

    Mistake mistake(Node node, String what) {
        return new Mistake(origin(node) + ": " + what);
    }

    String origin(Node node) {
        Mark mark = node.getStartMark();
        // The parser has no name for its input, and a spreadsheet's marks have that of their file.
        return (mark.getName().equals("'reader'") ? file.toString() : mark.getName()) + ": line "
                + (mark.getLine() + 1);
    }

    static List<Node> items(Node node) {
        return node instanceof SequenceNode list ? list.getValue() : List.of(node);
    }

    List<String> texts(Node node) {
        return items(node).stream().map(this::text).toList();
    }

    /** Braces that are no known placeholder stay, since they may be part of a name. */
    String text(Node node) {
        String typed = typed(node);
        try {
            return typed.contains("{{") ? placeholders.apply(typed) : typed;
        } catch (IllegalArgumentException e) {
            return typed;
        }
    }

    /** A text that may hold a key, and that would be sent to a server with any placeholder that is left in it. */
    String secret(Node node) {
        String typed = typed(node);
        Matcher shell = SHELL_VARIABLE.matcher(typed);
        if (shell.find()) {
            throw mistake(
                    node,
                    shell.group() + " would be sent as it stands; for a value from the environment, write {{env:"
                            + shell.group(1) + "}}");
        }
        String text = typed.matches("env:\\w+") ? "{{" + typed + "}}" : typed;
        try {
            return text.contains("{{") ? placeholders.apply(text) : text;
        } catch (IllegalArgumentException e) {
            // Camel's message quotes the whole text, which may hold another key.
            String names = Pattern.compile("\\{\\{[^}]*}}")
                    .matcher(text)
                    .results()
                    .map(MatchResult::group)
                    .collect(Collectors.joining(" or "));
            throw mistake(node, names + " has no value; set it in the environment or the application's properties");
        }
    }

    /** A URL, or a path that counts from the file's folder. */
    String place(Node node) {
        String text = secret(node);
        return text.matches("(?is)https?://.*")
                ? text
                : value(node, typed -> beside(text).toString());
    }

    Path beside(String name) {
        return file.resolveSibling(name);
    }

    int number(Node node, String name, int min, int max) {
        return value(node, text -> Check.range(name, Typed.whole(name, text), min, max));
    }

    <T> T value(Node node, Function<String, T> reader) {
        String text = text(node);
        try {
            return reader.apply(text);
        } catch (Mistake e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw mistake(node, String.valueOf(e.getMessage()));
        }
    }

    private String typed(Node node) {
        if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
            return scalar.getValue().strip();
        } else if (node instanceof MappingNode mapping
                && mapping.getValue().size() == 1
                && mapping.getValue().get(0).getKeyNode() instanceof MappingNode) {
            throw mistake(node, "a value that starts with {{ needs quotes around it");
        }
        throw mistake(node, node instanceof ScalarNode ? "the value is empty" : "a single value is expected here");
    }
}
