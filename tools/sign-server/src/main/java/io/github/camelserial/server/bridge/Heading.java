package io.github.camelserial.server.bridge;

import io.github.camelserial.common.message.Names;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a sender says that a message should go, in its own words, which have not been checked.
 *
 * @param origin the topic or queue, with slashes between its levels
 * @param layer empty if none is named
 * @param command whether the body is JSON, rather than text to show
 * @param wellFormed false for a topic with too few or too many levels
 */
record Heading(
        String origin, String device, String bus, String address, String layer, boolean command, boolean wellFormed) {

    static final String ROOT = "signs";
    static final String NOTICES = "notices";

    /** Stands for the device in the topics of a network's signs, whose id then stands for the bus. */
    static final String BY_ID = "id";

    private static final Pattern HARMLESS = Pattern.compile("[\\w-]{1,64}");

    // A stored one may have been edited.
    Heading {
        Stream.of(origin, device, bus, address, layer).forEach(Objects::requireNonNull);
    }

    /** Reads {@code signs/DEVICE/BUS[/ADDRESS][/layer/N][/command]} or {@code notices/ID}. */
    static Heading ofTopic(List<String> levels) {
        if (levels.get(0).equals(NOTICES)) {
            return new Heading(
                    String.join("/", levels),
                    NOTICES,
                    String.join("/", levels.subList(1, levels.size())),
                    "",
                    "",
                    false,
                    true);
        }
        boolean command = levels.size() > 3 && levels.get(levels.size() - 1).equals("command");
        List<String> rest = levels.subList(0, levels.size() - (command ? 1 : 0));
        boolean layered = rest.size() > 4
                && rest.get(rest.size() - 2).equals("layer")
                && !rest.get(rest.size() - 1).isEmpty();
        List<String> path = rest.subList(0, rest.size() - (layered ? 2 : 0));
        return new Heading(
                String.join("/", levels),
                level(path, 1),
                level(path, 2),
                level(path, 3),
                layered ? rest.get(rest.size() - 1) : "",
                command,
                path.size() == 3 || path.size() == 4);
    }

    Target target() {
        if (!wellFormed) {
            throw new IllegalArgumentException(
                    "the topic must be signs/DEVICE/BUS/ADDRESS, perhaps with /layer/N or /command");
        }
        if (device.isEmpty() && !origin.startsWith(ROOT)) {
            throw new IllegalArgumentException(
                    "the message lacks the properties device and address, such as gcu and 3");
        }
        return new Target(device, bus, address);
    }

    int layerNumber() {
        if (layer.length() > 1 || !layer.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
            throw new IllegalArgumentException("the layer must be 0 to 9, but is " + Names.quote(layer));
        }
        return layer.isEmpty() ? 0 : Integer.parseInt(layer);
    }

    /** What could not stand in a topic reads {@code unknown}. */
    String errorTopic() {
        return (address.isEmpty() ? Stream.of(device, bus) : Stream.of(device, bus, address))
                .map(level -> HARMLESS.matcher(
                                        device.equals(BY_ID) || device.equals(NOTICES)
                                                ? level.replaceAll("[\\p{L}.]", "_")
                                                : level)
                                .matches()
                        ? level
                        : "unknown")
                .collect(Collectors.joining("/", "errors/", ""));
    }

    private static String level(List<String> levels, int index) {
        return index < levels.size() ? levels.get(index) : "";
    }
}
