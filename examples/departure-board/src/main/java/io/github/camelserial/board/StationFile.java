package io.github.camelserial.board;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.gcu.driver.Columns;
import io.github.camelserial.gcu.protocol.Align;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Reads {@code station.yaml}. It works on YAML's nodes, which know their line and keep an id such as 007 as written. */
final class StationFile {
    private static final List<String> TOP = List.of("version", "gtfs", "buses", "signs");
    private static final List<String> SIGN = List.of(
            "stop", "bus", "address", "rows", "width", "columns", "lines", "platforms", "cancelled", "noDepartures");

    private StationFile() {}

    static StationPlan read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException("there is no file " + file);
        }
        try {
            Node root = new Yaml()
                    .compose(new StringReader(
                            Texts.clean(Texts.decode(Files.readAllBytes(file), StandardCharsets.UTF_8))));
            if (root == null) {
                throw new IllegalArgumentException("it is empty");
            }
            return station(root, file);
        } catch (IllegalArgumentException | YAMLException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    private static StationPlan station(Node root, Path file) {
        Node version = required(root, entries(root, null), "version");
        if (!text(version).equals("1")) {
            throw mistake(version, "this release reads version 1, but the file has " + Names.quote(text(version)));
        }
        Map<String, Node> top = entries(root, TOP);
        Map<String, String> buses = new LinkedHashMap<>();
        entries(required(root, top, "buses"), null)
                .forEach((name, port) ->
                        buses.put(name, value(port, text -> PortSpec.parse(text).toString())));
        List<SignPlan> signs = new ArrayList<>();
        Map<String, String> stopOrigins = new LinkedHashMap<>();
        for (Node node : items(required(root, top, "signs"))) {
            SignPlan sign = sign(node, buses.keySet());
            if (signs.stream().anyMatch(other -> other.bus().equals(sign.bus()) && other.address() == sign.address())) {
                throw mistake(node, "bus " + sign.bus() + " has a sign at address " + sign.address() + " already");
            }
            signs.add(sign);
            stopOrigins.putIfAbsent(sign.stop(), file + ": " + line(required(node, entries(node, SIGN), "stop")));
        }
        if (signs.isEmpty()) {
            throw mistake(root, "there are no signs");
        }
        return new StationPlan(
                top.containsKey("gtfs") ? value(required(root, top, "gtfs"), file::resolveSibling) : null,
                buses,
                signs,
                stopOrigins);
    }

    private static SignPlan sign(Node node, Set<String> buses) {
        Map<String, Node> sign = entries(node, SIGN);
        String bus = value(required(node, sign, "bus"), name -> {
            if (!buses.contains(name)) {
                throw Names.unknown("bus", name, buses);
            }
            return name;
        });
        Function<String, Optional<Node>> optional = key -> Optional.ofNullable(sign.get(key));
        String columns = optional.apply("columns")
                .map(stated -> value(stated, text -> {
                    Check.size("columns", Columns.parse(text, Align.LEFT).areas(), 3, 3);
                    return text;
                }))
                .orElse(null);
        return new SignPlan(
                text(required(node, sign, "stop")),
                bus,
                number(required(node, sign, "address"), "address", 0, 127),
                optional.apply("rows")
                        .map(rows -> number(rows, "rows", 1, PageLayout.MAX_ROWS_IN_COLUMNS))
                        .orElse(Options.ROWS),
                optional.apply("width")
                        .map(width -> number(width, "width", PageLayout.MIN_WIDTH, PageLayout.MAX_WIDTH))
                        .orElse(Options.WIDTH),
                columns,
                optional.apply("lines").map(StationFile::texts).orElse(Set.of()),
                optional.apply("platforms").map(StationFile::texts).orElse(Set.of()),
                optional.apply("cancelled").map(StationFile::text).orElse(SignPlan.CANCELLED),
                optional.apply("noDepartures").map(StationFile::text).orElse(SignPlan.NO_DEPARTURES));
    }

    private static Map<String, Node> entries(Node node, @Nullable List<String> known) {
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

    private static Node required(Node parent, Map<String, Node> entries, String key) {
        return Optional.ofNullable(entries.get(key)).orElseThrow(() -> mistake(parent, key + " is missing"));
    }

    private static List<Node> items(Node node) {
        return node instanceof SequenceNode list ? list.getValue() : List.of(node);
    }

    private static Set<String> texts(Node node) {
        return items(node).stream().map(StationFile::text).collect(Collectors.toSet());
    }

    private static String text(Node node) {
        if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
            return scalar.getValue().strip();
        }
        throw mistake(node, "a single value is expected here");
    }

    private static int number(Node node, String name, int min, int max) {
        if (!text(node).matches("\\d{1,9}")) {
            throw mistake(node, name + " must be a whole number, but is " + Names.quote(text(node)));
        }
        return value(node, text -> Check.range(name, Integer.parseInt(text), min, max));
    }

    private static <T> T value(Node node, Function<String, T> reader) {
        String text = text(node);
        try {
            return reader.apply(text);
        } catch (IllegalArgumentException e) {
            throw mistake(node, String.valueOf(e.getMessage()));
        }
    }

    private static IllegalArgumentException mistake(Node node, String what) {
        return new IllegalArgumentException(line(node) + ": " + what);
    }

    private static String line(Node node) {
        return "line " + (node.getStartMark().getLine() + 1);
    }
}
