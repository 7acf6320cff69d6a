package io.github.camelserial.serialctl.survey;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A port or an endpoint, as the text before its options and the options in their order.
 *
 * @param base such as {@code tcp://host:4001} or {@code gcu:bus1}
 * @param options as they are written
 */
record Uri(String base, Map<String, String> options) {

    static Uri parse(String text) {
        String[] parts = text.strip().split("\\?", 2);
        Map<String, String> options = new LinkedHashMap<>();
        Stream.of(parts.length == 1 ? new String[0] : parts[1].split("&", -1))
                .filter(option -> !option.isBlank())
                .map(option -> option.split("=", 2))
                .forEach(option -> options.put(option[0].strip(), option.length == 1 ? "" : option[1]));
        return new Uri(parts[0], options);
    }

    Uri with(String name, Object value) {
        return with(Map.of(name, value.toString()));
    }

    Uri with(Map<String, String> more) {
        Map<String, String> all = new LinkedHashMap<>(options);
        all.putAll(new TreeMap<>(more));
        return new Uri(base, all);
    }

    /** With those of the options that it does not state. */
    Uri orElse(Map<String, String> defaults) {
        return with(defaults).with(options);
    }

    Uri without(String... names) {
        Map<String, String> rest = new LinkedHashMap<>(options);
        Stream.of(names).forEach(rest::remove);
        return new Uri(base, rest);
    }

    boolean states(String name) {
        return options.containsKey(name);
    }

    @Override
    public String toString() {
        return options.entrySet().stream()
                .map(option -> option.getKey() + "=" + option.getValue())
                .collect(Collectors.joining("&", base + (options.isEmpty() ? "" : "?"), ""));
    }
}
