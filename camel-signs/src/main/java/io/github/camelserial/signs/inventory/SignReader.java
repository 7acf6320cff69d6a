package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.layout.Column;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.text.Texts;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.Node;

/** Reads the signs of one inventory, one after the other. */
final class SignReader {

    static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "id",
                            "name",
                            "tags",
                            "model",
                            "device",
                            "bus",
                            "port",
                            "address",
                            "stop",
                            "stops",
                            "rows",
                            "width",
                            "font",
                            "columns",
                            "heading",
                            "lines",
                            "platforms",
                            "direction"),
                    Looks.KEYS.stream())
            .toList();

    /** An id stands in selectors, URLs and topics. */
    private static final Pattern ID = Pattern.compile("(?!(?i:all)$)[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,99}");

    private static final int MOST_ROWS = 100;
    private static final int NARROWEST = 24;

    private final Nodes nodes;
    private final Top top;
    private final Map<String, String> ports;
    private final Map<String, String> idOrigins = new HashMap<>();

    private final Set<String> derived = new HashSet<>();
    private final Map<String, Font> fonts = new HashMap<>();
    private final Map<String, String> busesByLocation = new HashMap<>();

    /**
     * What the top of the file says of all signs.
     *
     * @param buses the port of each; empty for one that has a mistake
     * @param models by their names in lower case
     */
    record Top(
            Sources sources, Look look, @Nullable String font, Map<String, String> buses, Map<String, Node> models) {}

    SignReader(Nodes nodes, Top top) {
        this.nodes = nodes;
        this.top = top;
        ports = new HashMap<>(top.buses);
        top.buses.forEach((bus, port) -> busesByLocation.putIfAbsent(port.split("\\?", 2)[0], bus));
    }

    /** The font files that have been read. */
    Set<String> fontFiles() {
        return fonts.keySet();
    }

    SignPlan read(Node node) {
        Set<String> mistakes = new LinkedHashSet<>();
        Keys keys = new Keys(node, KEYS, nodes, mistakes);
        Look own = Looks.read(keys, nodes);
        Optional<Keys> model = keys.read("model", name -> new Keys(model(name), KEYS, nodes, mistakes));
        Look look = own.over(
                model.map(each -> Looks.read(each, nodes)).orElse(Look.USUAL).over(top.look));
        model.ifPresent(keys::orElse);
        Wiring wiring = wiring(keys);
        String id = id(keys, wiring);
        Map<String, String> origins = new HashMap<>(Map.of("", nodes.origin(node)));
        Stream.of("stops", "stop", "options")
                .forEach(key -> keys.read(key, nodes::origin)
                        .ifPresent(origin -> origins.put(key.replace("stops", "stop"), origin)));
        return new SignPlan(
                id,
                keys.read("name", nodes::text).map(Texts::oneLine).orElse(id),
                keys.read("tags", nodes::texts).orElse(List.of()).stream()
                        .flatMap(tags -> Stream.of(tags.split("[\\s,;\u00a0]+")))
                        .filter(tag -> !tag.isEmpty())
                        .collect(Collectors.toCollection(LinkedHashSet::new)),
                wiring,
                face(keys, look, wiring),
                look,
                listed(keys),
                origins,
                List.copyOf(mistakes));
    }

    private Node model(Node name) {
        return nodes.value(
                name,
                text -> Optional.ofNullable(top.models.get(text.toLowerCase(Locale.ROOT)))
                        .orElseThrow(() -> Names.unknown("model", text, top.models.keySet())));
    }

    /** A sign whose id cannot be had goes by its line, so that it is still listed with its mistake. */
    private String id(Keys keys, @Nullable Wiring wiring) {
        String line = "line-" + (keys.node.getStartMark().getLine() + 1);
        String id = keys.read("id", node -> nodes.value(node, SignReader::checkId))
                .orElse(
                        wiring == null
                                ? line
                                : wiring.bus() + (wiring.address() == null ? "" : "-" + wiring.address()));
        String earlier = idOrigins.putIfAbsent(id.toLowerCase(Locale.ROOT), nodes.origin(keys.node));
        if (earlier != null && !keys.has("id") && wiring != null && derived.contains(id)) {
            // The two claim one device, which is the mistake to tell.
            return line + "-" + keys.node.getStartMark().getColumn();
        } else if (earlier != null) {
            keys.note(
                    keys.node,
                    "the id " + Names.quote(id) + " is taken already, by " + earlier.replaceFirst(".*: line", "line"));
            return id + "-" + line + "-" + idOrigins.size();
        }
        if (!keys.has("id")) {
            derived.add(id);
        }
        return id;
    }

    private static String checkId(String id) {
        if (!ID.matcher(id).matches()) {
            throw new IllegalArgumentException(
                    "an id is made of letters, digits, dots, hyphens and underscores, and is not 'all', but this is "
                            + Names.quote(id));
        }
        return id;
    }

    private @Nullable Wiring wiring(Keys keys) {
        Optional<DeviceKind> device = keys.has("device")
                ? keys.read("device", node -> nodes.value(node, text -> Names.parse("device", DeviceKind.class, text)))
                : Optional.of(DeviceKind.GCU);
        if (keys.has("bus") && keys.has("port")) {
            keys.note(keys.node, "port takes the place of bus; give one of them");
            return null;
        }
        Optional<String> bus =
                keys.has("port") ? keys.read("port", this::busOfPort) : keys.require("bus", this::namedBus);
        boolean alone = device.equals(Optional.of(DeviceKind.GTD));
        Optional<Integer> address = alone
                ? Optional.empty()
                : keys.require(
                        "address",
                        node -> nodes.number(
                                node, "address", 0, device.equals(Optional.of(DeviceKind.GCU)) ? 127 : 255));
        if (device.isEmpty() || bus.isEmpty() || (address.isEmpty() && !alone)) {
            return null;
        }
        return new Wiring(device.get(), bus.get(), Objects.requireNonNull(ports.get(bus.get())), address.orElse(null));
    }

    private String namedBus(Node node) {
        return nodes.value(node, name -> {
            if (!top.buses.containsKey(name)) {
                throw Names.unknown("bus", name, top.buses.keySet());
            } else if (top.buses.getOrDefault(name, "").isEmpty()) {
                throw new IllegalArgumentException("the port of bus " + name + " has a mistake");
            }
            return name;
        });
    }

    /** Signs with one port share a bus, which is named after the port. One of them may state its options for all. */
    private String busOfPort(Node node) {
        String secret = nodes.secret(node);
        return nodes.value(node, typed -> {
            PortSpec spec = PortSpec.parse(secret);
            String bus = busesByLocation.computeIfAbsent(spec.location(), this::newBusName);
            String known = ports.getOrDefault(bus, spec.location());
            if (known.equals(spec.location())) {
                ports.put(bus, spec.toString());
            } else if (!known.equals(spec.toString()) && !spec.toString().equals(spec.location())) {
                throw new IllegalArgumentException("another sign has this port with other options");
            }
            return bus;
        });
    }

    private String newBusName(String location) {
        String name = location.replaceFirst("^\\w+:/*(dev/)?(?=.)", "")
                .replaceAll("[^\\w.]+", "-")
                .replaceAll("^[^A-Za-z0-9]+|-$", "");
        return name.isEmpty() || ports.containsKey(name) ? "port-" + Integer.toHexString(location.hashCode()) : name;
    }

    /** The sign with the port that its bus has in the end. */
    SignPlan rewired(SignPlan sign) {
        Wiring wiring = sign.wiring();
        return wiring == null
                ? sign
                : sign.with(new Wiring(
                        wiring.device(),
                        wiring.bus(),
                        ports.getOrDefault(wiring.bus(), wiring.port()),
                        wiring.address()));
    }

    private Face face(Keys keys, Look look, @Nullable Wiring wiring) {
        boolean pixels = wiring == null || wiring.device() == DeviceKind.GCU;
        String file =
                keys.read("font", node -> nodes.value(node, this::fontFile)).orElse(top.font);
        return new Face(
                keys.read("rows", node -> nodes.number(node, "rows", 1, MOST_ROWS))
                        .orElse(Face.USUAL_ROWS),
                keys.read("width", node -> nodes.number(node, "width", NARROWEST, Face.WIDEST))
                        .orElse(Face.USUAL_WIDTH),
                file,
                file == null ? Font.ASSUMED : fonts.computeIfAbsent(file, name -> Font.read(Path.of(name))),
                keys.read("columns", node -> nodes.value(node, text -> pixels ? checkColumns(text, look) : text))
                        .filter(text -> !Column.isAuto(text))
                        .orElse(null),
                keys.read("heading", nodes::text)
                        .map(text -> text.replace("\\t", "\t").replace('\n', ' '))
                        .orElse(""));
    }

    /** The font is read here, so that a mistake in it is reported with the line that names it. */
    String fontFile(String name) {
        String file = nodes.beside(name).toAbsolutePath().toString();
        fonts.computeIfAbsent(file, absent -> Font.read(Path.of(file)));
        return file;
    }

    private static String checkColumns(String text, Look look) {
        if (!Column.isAuto(text)) {
            int cells = look.cellList().size();
            Check.size(
                    "columns",
                    Column.parse(
                            text,
                            new Column(0, 0xFFFF, Column.Align.LEFT),
                            "pixel ranges such as 0-23,28-150,154-191:right"),
                    cells,
                    cells);
        }
        return text;
    }

    private @Nullable Listed listed(Keys keys) {
        List<String> stops = Stream.of("stop", "stops")
                .flatMap(key -> keys.read(key, nodes::texts).orElse(List.of()).stream())
                .toList();
        Listed listed = new Listed(
                top.sources,
                stops,
                Set.copyOf(keys.read("lines", nodes::texts).orElse(List.of())),
                Set.copyOf(keys.read("platforms", nodes::texts).orElse(List.of())),
                keys.read("direction", nodes::text).orElse(""));
        if (!stops.isEmpty() && top.sources.source() == null) {
            keys.note(keys.node, "the sign has a stop, but the file names neither gtfs nor siri");
        }
        return stops.isEmpty() || top.sources.source() == null ? null : listed;
    }
}
