package io.github.camelserial.signs.inventory;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.json.Durations;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.port.PortSpec;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.timetable.SourceOptions;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** Reads a network's file, of which a departure board's {@code station.yaml} is one. */
@Internal
public final class InventoryFile {

    private static final List<String> KEYS = Stream.concat(
                    Stream.of(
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
                            "database",
                            "keepHistory",
                            "font",
                            "models",
                            "buses",
                            "signs"),
                    Looks.KEYS.stream())
            .toList();

    private static final int LARGEST = 32 << 20;

    /** In the indent, behind a list's dash, or behind the colon of a key. YAML takes such a space for a letter. */
    private static final Pattern MISPLACED_SPACE =
            Pattern.compile("(?m)^ *(?:- *)?(?:\\w+:)?[\u00a0\u2007\u202f]|[{,] *\\w+:[\u00a0\u2007\u202f]");

    private final Path file;
    private final Overrides overrides;
    private final Nodes nodes;
    private final Contents contents;
    private final Map<Path, byte[]> read = new LinkedHashMap<>();
    private final Set<Path> fonts = new HashSet<>();
    private final Set<String> fatal = new LinkedHashSet<>();
    private final Set<String> minor = new LinkedHashSet<>();
    private final List<String> remarks = new ArrayList<>();
    private Map<String, SignPlan> earlier = Map.of();

    /** Gives the bytes of the file and of its spreadsheet. */
    @Internal
    public interface Contents {
        byte[] of(Path file) throws IOException;
    }

    /** For one reading of the files on disk. {@code placeholders} fills in those of a text. */
    public InventoryFile(Path file, Overrides overrides, UnaryOperator<String> placeholders) {
        this(file, overrides, placeholders, InventoryFile::fromDisk);
    }

    InventoryFile(Path file, Overrides overrides, UnaryOperator<String> placeholders, Contents contents) {
        this.file = file;
        this.overrides = overrides;
        this.contents = contents;
        nodes = new Nodes(file, placeholders);
    }

    /** Where two signs claim one device, the one that had it in that inventory keeps it. */
    InventoryFile following(Inventory before) {
        earlier = before.signs();
        return this;
    }

    /** An {@link IllegalArgumentException} has all mistakes, a line each, if any costs more than some signs. */
    public Inventory read() {
        String document = "";
        try {
            document = Texts.clean(Texts.decode(bytes(file), StandardCharsets.UTF_8));
            LoaderOptions options = new LoaderOptions();
            options.setCodePointLimit(LARGEST);
            Node root = new Yaml(options).compose(new StringReader(document));
            if (root == null) {
                throw new IllegalArgumentException("it is empty");
            }
            Inventory inventory = inventory(root);
            if (fatal.isEmpty()) {
                return inventory;
            }
        } catch (Nodes.Mistake e) {
            fatal.add(String.valueOf(e.getMessage()));
        } catch (MarkedYAMLException e) {
            // Its own message quotes the line, which may hold a key.
            Mark at = e.getProblemMark();
            fatal.add(file + ": line " + (at.getLine() + 1) + ", column " + (at.getColumn() + 1) + ": not valid YAML: "
                    + e.getProblem());
        } catch (IllegalArgumentException | YAMLException e) {
            fatal.add(file + ": " + e.getMessage());
        }
        Matcher space = MISPLACED_SPACE.matcher(document);
        throw new IllegalArgumentException(
                space.find()
                        ? file + ": line "
                                + document.substring(0, space.end()).lines().count()
                                + ": it has a no-break space, which YAML does not take for a space; type it anew"
                        : Stream.concat(fatal.stream(), minor.stream()).collect(Collectors.joining("\n")));
    }

    /** The file and its spreadsheet as they were read, or empty where that failed. */
    Map<Path, byte[]> contents() {
        return read;
    }

    /** All files that the reading has used, or tried to. */
    Set<Path> files() {
        return Stream.concat(read.keySet().stream(), fonts.stream()).collect(Collectors.toSet());
    }

    private Inventory inventory(Node root) {
        Keys any = new Keys(root, null, nodes, new ArrayList<>());
        any.read("version", node -> node)
                .filter(node -> !nodes.text(node).equals("1"))
                .ifPresent(node -> {
                    throw nodes.mistake(
                            node, "this release reads version 1, but the file has " + Names.quote(nodes.text(node)));
                });
        Keys top = new Keys(root, KEYS, nodes, fatal);
        top.require("version", nodes::text);
        Map<String, SignPlan> signs = signs(top);
        return new Inventory(
                overrides.state() != null
                        ? overrides.state()
                        : top.read("state", node -> Path.of(nodes.place(node))).orElse(overrides.usualState()),
                overrides.database() != null
                        ? overrides.database()
                        : top.read("database", this::database).orElse(null),
                top.read("keepHistory", node -> nodes.value(node, InventoryFile::keepHistory))
                        .orElse(Inventory.USUAL_HISTORY),
                top.read("timeZone", node -> nodes.value(node, InventoryFile::zone))
                        .orElse(null),
                signs,
                List.copyOf(minor),
                List.copyOf(remarks));
    }

    private Map<String, SignPlan> signs(Keys top) {
        Map<String, String> buses = new LinkedHashMap<>();
        top.read("buses", node -> new Keys(node, null, nodes, minor))
                .ifPresent(named -> named.names()
                        .forEach(name -> buses.put(
                                name,
                                named.read(name, node -> {
                                            String port = nodes.secret(node);
                                            return nodes.value(
                                                    node,
                                                    typed ->
                                                            PortSpec.parse(port).toString());
                                        })
                                        .orElse(""))));
        Map<String, Node> models = new HashMap<>();
        top.readEach("models", (name, node) -> node).forEach((name, node) -> {
            Looks.read(new Keys(node, SignReader.KEYS, nodes, minor), nodes);
            models.put(name.toLowerCase(Locale.ROOT), node);
        });
        String font = overrides.font() != null
                ? overrides.font()
                : top.read("font", node -> nodes.value(node, this::font)).orElse(null);
        SignReader reader = new SignReader(
                nodes,
                new SignReader.Top(sources(top), overrides.look().over(Looks.read(top, nodes)), font, buses, models));
        List<Node> rows = top.require("signs", this::rows).orElse(List.of());
        Map<String, SignPlan> signs = new LinkedHashMap<>();
        withOneOnEachDevice(rows.stream().map(reader::read).toList()).forEach(sign -> {
            signs.put(sign.id(), reader.rewired(sign));
            minor.addAll(sign.mistakes());
        });
        reader.fontFiles().forEach(name -> fonts.add(Path.of(name)));
        return signs;
    }

    private List<SignPlan> withOneOnEachDevice(List<SignPlan> signs) {
        Map<List<Object>, SignPlan> owners = new HashMap<>();
        signs.stream()
                .filter(sign -> sign.wiring() != null)
                .forEach(sign -> owners.merge(
                        device(sign),
                        sign,
                        (first, other) -> earlier.containsKey(other.id())
                                        && device(earlier.get(other.id())).equals(device(other))
                                ? other
                                : first));
        return signs.stream()
                .map(sign -> {
                    Wiring wiring = sign.wiring();
                    SignPlan owner = owners.getOrDefault(device(sign), sign);
                    return wiring == null || owner.equals(sign)
                            ? sign
                            : sign.unwired("bus " + wiring.bus() + " has a sign "
                                    + (wiring.address() == null ? "" : "at address " + wiring.address() + " ")
                                    + "already: " + owner.id() + ", in "
                                    + owner.locate("", "").replaceFirst(".*: (line \\d+): $", "$1"));
                })
                .toList();
    }

    private static List<Object> device(SignPlan sign) {
        Wiring wiring = sign.wiring();
        return wiring == null
                ? List.of()
                : List.of(wiring.device(), wiring.bus(), Optional.ofNullable(wiring.address()));
    }

    private List<Node> rows(Node node) {
        List<Node> rows = Nodes.items(node);
        if (node instanceof ScalarNode) {
            Path sheet = nodes.value(node, nodes::beside);
            try {
                rows = Spreadsheet.rows(sheet.toString(), bytes(sheet), remarks::add);
            } catch (IllegalArgumentException e) {
                throw new Nodes.Mistake(sheet + ": " + e.getMessage());
            }
        }
        if (rows.isEmpty()) {
            throw nodes.mistake(node, "there are no signs");
        }
        return rows;
    }

    private String font(String name) {
        Path font = nodes.beside(name).toAbsolutePath();
        fonts.add(font);
        Font.read(font);
        return font.toString();
    }

    private Sources sources(Keys top) {
        if (top.has("gtfs")) {
            top.read("siri", node -> node)
                    .ifPresent(node -> top.note(node, "siri takes the place of gtfs; give one of them"));
        }
        Map<String, String> ofSiri = new HashMap<>();
        Sources.SIRI_KEYS.forEach((key, setter) -> top.read(key, node -> {
                    String text = key.equals("names") ? nodes.place(node) : nodes.secret(node);
                    return nodes.value(node, typed -> {
                        setter.accept(new SourceOptions(), text);
                        return text;
                    });
                })
                .ifPresent(text -> ofSiri.put(key, text)));
        // Beside a GTFS feed, which states its own, the zone is only that of the notices.
        if (!top.has("siri") && overrides.sources().siri() == null) {
            ofSiri.remove("timeZone");
        }
        return overrides
                .sources()
                .over(new Sources(
                        top.read("gtfs", nodes::place).orElse(top.has("siri") ? null : overrides.lastResort()),
                        top.read("siri", nodes::place).orElse(null),
                        top.read(
                                        "realtime",
                                        node -> Nodes.items(node).stream()
                                                .map(nodes::place)
                                                .toList())
                                .orElse(List.of()),
                        ofSiri,
                        headers(top, "headers"),
                        headers(top, "gtfsHeaders"),
                        null));
    }

    private List<String> headers(Keys top, String key) {
        return List.copyOf(top.readEach(key, (name, node) -> name + ":" + nodes.secret(node))
                .values());
    }

    private String database(Node node) {
        String text = nodes.secret(node);
        if (!text.matches("(?s)#.+|jdbc:(postgresql|sqlite):.*")) {
            throw nodes.mistake(
                    node,
                    "database must be a URL that starts with jdbc:postgresql: or jdbc:sqlite:, or \"#name\" for a DataSource");
        }
        return text;
    }

    private static Duration keepHistory(String text) {
        Duration time = text.matches("\\d{1,4} ?d")
                ? Duration.ofDays(Long.parseLong(text.replaceAll("\\D", "")))
                : Durations.parse("keepHistory", text);
        if (time.compareTo(Duration.ofMinutes(1)) < 0) {
            throw new IllegalArgumentException("keepHistory must be a minute or more, such as 30d");
        }
        return time;
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "timeZone must be a zone such as Europe/Berlin, but is " + Names.quote(text), e);
        }
    }

    private byte[] bytes(Path path) {
        read.put(path, new byte[0]);
        try {
            byte[] bytes = contents.of(path);
            read.put(path, bytes);
            return bytes;
        } catch (IOException e) {
            throw new IllegalArgumentException("it cannot be read: " + e, e);
        }
    }

    private static byte[] fromDisk(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new Nodes.Mistake("there is no file " + path);
        } else if (Files.size(path) > LARGEST) {
            throw new IllegalArgumentException("it has over " + (LARGEST >> 20) + " MB");
        }
        return Files.readAllBytes(path);
    }
}
