package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.OptionList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;

/** Reads the keys of a {@link Look}, which may stand at the top of the file, in a model and in a sign. */
final class Looks {

    static final List<String> KEYS = Stream.of(
                    Look.KEYS.keySet().stream().sorted(),
                    Look.WORDS.stream().map(word -> word + "Text"),
                    Stream.of("abbreviations", "options"))
            .flatMap(keys -> keys)
            .toList();

    private Looks() {}

    static Look read(Keys keys, Nodes nodes) {
        Map<String, String> values = new HashMap<>();
        for (String name : keys.names()) {
            String key = Look.WORDS.contains(name.replaceFirst("Text$", "")) ? name.replaceFirst("Text$", "") : name;
            if (Look.KEYS.containsKey(key)) {
                keys.read(name, node -> checked(key, name, node, keys, nodes))
                        .ifPresent(value -> values.put(key, value));
            }
        }
        Map<String, String> abbreviations = keys.readEach("abbreviations", (word, node) -> {
            if (word.matches(".*[:=].*|-+")) {
                throw nodes.mistake(node, Names.quote(word) + " is no word that can be abbreviated");
            }
            return word + ":" + nodes.text(node);
        });
        Map<String, String> endpoint =
                keys.readEach("options", (name, node) -> nodes.value(node, text -> Look.option(name, text)));
        return new Look(values, List.copyOf(abbreviations.values()), endpoint);
    }

    /** A value as the timetable's option takes it. Each item of a list is checked by itself, to name its line. */
    private static String checked(String key, String name, Node node, Keys keys, Nodes nodes) {
        if (key.equals("modeTexts") && node instanceof MappingNode) {
            return OptionList.join(keys.readEach(
                            name, (mode, word) -> nodes.value(word, text -> valid(key, mode + ":" + text)))
                    .values());
        }
        List<Node> items = key.equals("cells") || key.equals("skipRules") ? Nodes.items(node) : List.of(node);
        if (items.isEmpty() && key.equals("cells")) {
            throw nodes.mistake(node, "cells must name at least one");
        }
        return items.stream()
                .map(item -> nodes.value(item, text -> valid(key, text)))
                .collect(Collectors.joining(","));
    }

    private static String valid(String key, String text) {
        Look.of(Map.of(key, text)).options();
        return text;
    }
}
