package io.github.camelserial.board;

import static io.github.camelserial.board.YamlNodes.entries;
import static io.github.camelserial.board.YamlNodes.items;
import static io.github.camelserial.board.YamlNodes.line;
import static io.github.camelserial.board.YamlNodes.mistake;
import static io.github.camelserial.board.YamlNodes.number;
import static io.github.camelserial.board.YamlNodes.required;
import static io.github.camelserial.board.YamlNodes.text;
import static io.github.camelserial.board.YamlNodes.value;

import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.gcu.driver.Typesetter;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.timetable.SourceOptions;
import io.github.camelserial.timetable.fetch.Location;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;

/** Reads {@code station.yaml}. */
final class StationFile {
    private static final List<String> TOP = withLook(
            "version",
            "gtfs",
            "siri",
            "realtime",
            "timeZone",
            "request",
            "requestorRef",
            "names",
            "headers",
            "gtfsHeaders",
            "state",
            "font",
            "buses",
            "signs");
    private static final List<String> SIGN = withLook(
            "stop", "stops", "bus", "address", "rows", "width", "font", "columns", "lines", "platforms", "direction");

    private StationFile() {}

    /** The {@code stated} look and font, from the command line, win over those at the top of the file. */
    static StationPlan read(Path file, Look stated, @Nullable String statedFont) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException("there is no file " + file);
        }
        String document = "";
        try {
            document = Texts.clean(Texts.decode(Files.readAllBytes(file), StandardCharsets.UTF_8));
            Node root = new Yaml().compose(new StringReader(document));
            if (root == null) {
                throw new IllegalArgumentException("it is empty");
            }
            return station(root, file, stated, statedFont);
        } catch (IllegalArgumentException | YAMLException e) {
            throw new IllegalArgumentException(
                    file + ": " + YamlNodes.misplacedSpace(document).orElse(describe(e)));
        }
    }

    /** YAML's own message quotes the line, which may hold a key. */
    private static String describe(RuntimeException mistake) {
        return mistake instanceof MarkedYAMLException marked
                ? "line " + (marked.getProblemMark().getLine() + 1) + ", column "
                        + (marked.getProblemMark().getColumn() + 1) + ": not valid YAML: " + marked.getProblem()
                : String.valueOf(mistake.getMessage());
    }

    private static StationPlan station(Node root, Path file, Look stated, @Nullable String statedFont) {
        Node version = required(root, entries(root, null), "version");
        if (!text(version).equals("1")) {
            throw mistake(version, "this release reads version 1, but the file has " + Names.quote(text(version)));
        }
        Map<String, Node> top = entries(root, TOP);
        Map<String, String> buses = new LinkedHashMap<>();
        entries(required(root, top, "buses"), null)
                .forEach((name, port) ->
                        buses.put(name, value(port, text -> PortSpec.parse(text).toString())));
        String usualFont = statedFont != null ? statedFont : font(top, file, null);
        List<SignPlan> signs = new ArrayList<>();
        Map<String, String> stopOrigins = new LinkedHashMap<>();
        for (Node node : items(required(root, top, "signs"))) {
            SignPlan sign =
                    sign(node, buses.keySet(), stated.over(look(top)), font(entries(node, SIGN), file, usualFont));
            if (signs.stream().anyMatch(other -> other.bus().equals(sign.bus()) && other.address() == sign.address())) {
                throw mistake(node, "bus " + sign.bus() + " has a sign at address " + sign.address() + " already");
            }
            signs.add(sign);
            stops(node).forEach(stop -> stopOrigins.putIfAbsent(text(stop), file + ": " + line(stop)));
        }
        if (signs.isEmpty()) {
            throw mistake(root, "there are no signs");
        }
        return new StationPlan(
                sources(top, file),
                top.containsKey("state") ? value(required(root, top, "state"), file::resolveSibling) : null,
                buses,
                signs,
                stopOrigins);
    }

    private static SignPlan sign(Node node, Set<String> buses, Look above, @Nullable String font) {
        Map<String, Node> sign = entries(node, SIGN);
        String bus = value(required(node, sign, "bus"), name -> {
            if (!buses.contains(name)) {
                throw Names.unknown("bus", name, buses);
            }
            return name;
        });
        Function<String, Optional<Node>> optional = key -> Optional.ofNullable(sign.get(key));
        Look look = look(sign).over(above);
        int cells = look.cellList().size();
        String columns = optional.apply("columns")
                .filter(stated -> !Column.isAuto(text(stated)))
                .map(stated -> value(stated, text -> {
                    Check.size("columns", Typesetter.columns(text, Align.LEFT), cells, cells);
                    return text;
                }))
                .orElse(null);
        return new SignPlan(
                stops(node).stream().map(YamlNodes::text).toList(),
                bus,
                number(required(node, sign, "address"), "address", 0, 127),
                optional.apply("rows")
                        .map(rows -> number(rows, "rows", 1, PageLayout.MAX_ROWS_IN_COLUMNS))
                        .orElse(Options.ROWS),
                optional.apply("width")
                        .map(width -> number(width, "width", PageLayout.MIN_WIDTH, PageLayout.MAX_WIDTH))
                        .orElse(Options.WIDTH),
                font,
                columns,
                optional.apply("lines").map(YamlNodes::texts).orElse(Set.of()),
                optional.apply("platforms").map(YamlNodes::texts).orElse(Set.of()),
                optional.apply("direction").map(YamlNodes::text).orElse(""),
                look);
    }

    /** It is read here, so that a mistake in it is reported with the line that names it. */
    private static @Nullable String font(Map<String, Node> keys, Path file, @Nullable String otherwise) {
        Node node = keys.get("font");
        return node == null
                ? otherwise
                : value(node, name -> {
                    Path font = file.resolveSibling(name).toAbsolutePath();
                    Font.read(font);
                    return font.toString();
                });
    }

    private static List<Node> stops(Node node) {
        Map<String, Node> sign = entries(node, SIGN);
        List<Node> stops = Stream.of("stop", "stops")
                .filter(sign::containsKey)
                .flatMap(key -> items(required(node, sign, key)).stream())
                .toList();
        if (stops.isEmpty()) {
            throw mistake(node, "stop is missing");
        }
        return stops;
    }

    /** Files lie beside the station's. */
    private static Sources sources(Map<String, Node> top, Path file) {
        Function<String, Optional<Node>> optional = key -> Optional.ofNullable(top.get(key));
        optional.apply("siri").filter(siri -> top.containsKey("gtfs")).ifPresent(siri -> {
            throw mistake(siri, "siri takes the place of gtfs; give one of them");
        });
        Map<String, String> ofSiri = new HashMap<>();
        Sources.SIRI_KEYS.forEach((key, setter) -> optional.apply(key).ifPresent(node -> {
            String text = key.equals("names") ? place(node, file) : YamlNodes.secret(node);
            value(node, typed -> {
                setter.accept(new SourceOptions(), text);
                return text;
            });
            ofSiri.put(key, text);
        }));
        return new Sources(
                optional.apply("gtfs").map(node -> place(node, file)).orElse(null),
                optional.apply("siri").map(node -> place(node, file)).orElse(null),
                optional.apply("realtime").stream()
                        .flatMap(feeds -> items(feeds).stream())
                        .map(node -> place(node, file))
                        .toList(),
                ofSiri,
                optional.apply("headers").map(StationFile::headers).orElse(List.of()),
                optional.apply("gtfsHeaders").map(StationFile::headers).orElse(List.of()));
    }

    private static String place(Node node, Path file) {
        String text = YamlNodes.secret(node);
        return value(
                node,
                typed -> Location.isUrl(text) ? text : file.resolveSibling(text).toString());
    }

    private static List<String> headers(Node node) {
        return entries(node, null).entrySet().stream()
                .map(header -> header.getKey() + ":" + YamlNodes.secret(header.getValue()))
                .toList();
    }

    private static Look look(Map<String, Node> keys) {
        Function<String, Optional<Node>> optional = key -> Optional.ofNullable(keys.get(key));
        Map<String, String> values = new HashMap<>();
        Look.KEYS.keySet().forEach(key -> optional.apply(key).ifPresent(node -> values.put(key, checked(key, node))));
        Map<String, String> endpoint = new HashMap<>();
        optional.apply("options")
                .ifPresent(options -> entries(options, null)
                        .forEach((name, node) -> endpoint.putAll(value(
                                node, text -> new Look(Map.of(), List.of(), Map.of(name, text)).endpoint()))));
        return new Look(
                values,
                optional.apply("abbreviations").map(StationFile::abbreviations).orElse(List.of()),
                endpoint);
    }

    /** A value as the timetable's option takes it. Each item of a list is checked by itself, to name its line. */
    private static String checked(String key, Node node) {
        if (key.equals("modeTexts") && node instanceof MappingNode) {
            return OptionList.join(entries(node, null).entrySet().stream()
                    .map(word -> value(
                            word.getValue(),
                            text -> Look.of(Map.of(key, word.getKey() + ":" + text))
                                    .options()
                                    .getModeTexts()))
                    .toList());
        }
        List<Node> items = key.matches("cells|skipRules") ? items(node) : List.of(node);
        if (items.isEmpty() && key.equals("cells")) {
            throw mistake(node, "cells must name at least one");
        }
        items.forEach(item -> value(item, text -> Look.of(Map.of(key, text)).options()));
        return items.stream().map(YamlNodes::text).collect(Collectors.joining(","));
    }

    private static List<String> abbreviations(Node node) {
        List<String> pairs = new ArrayList<>();
        entries(node, null).forEach((word, shortForm) -> {
            if (word.matches(".*[:=].*|-+")) {
                throw mistake(shortForm, Names.quote(word) + " is no word that can be abbreviated");
            }
            pairs.add(word + ":" + text(shortForm));
        });
        return pairs;
    }

    private static List<String> withLook(String... keys) {
        return Stream.of(Stream.of(keys), Look.KEYS.keySet().stream().sorted(), Stream.of("abbreviations", "options"))
                .flatMap(names -> names)
                .toList();
    }
}
